import { spawnSync } from 'node:child_process'
import { build } from 'esbuild'

// Bundled as the product is: tsx wraps functions and imports in ways that would skew the figures.
const outfile = 'node_modules/.cache/bench/main.mjs'
await build({
    entryPoints: ['bench/main.ts'],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
})

const { status } = spawnSync(process.execPath, ['--expose-gc', outfile, ...process.argv.slice(2)], {
    stdio: 'inherit',
})
process.exitCode = status ?? 1
