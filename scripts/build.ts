import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const inputs = [
    'src',
    'levels',
    'public',
    'scripts',
    'index.html',
    'vite.config.ts',
    'package-lock.json',
]
const stampFile = 'dist/.inputs'

const filesOf = (path: string): string[] =>
    statSync(path).isDirectory()
        ? readdirSync(path)
              .toSorted()
              .flatMap((name) => filesOf(join(path, name)))
        : [path]

const stampOfInputs = (): string => {
    const hash = createHash('sha1')
    for (const file of inputs.flatMap(filesOf)) {
        if (!/\.test\.tsx?$/.test(file)) hash.update(file).update(readFileSync(file))
    }
    return hash.digest('hex')
}

/** One build for all entries, so that they share one copy of the runtime and its error classes. */
const buildLibrary = async (): Promise<void> => {
    const { build } = await import('esbuild')
    const entries = {
        cli: 'src/cli/main.ts',
        'test-worker': 'src/cli/test/worker.ts',
        'stage-page': 'src/testing-api/stage-page.ts',
        'video-page': 'src/cli/render/video-page.ts',
        player: 'src/player/index.ts',
        script: 'src/script/index.ts',
        testing: 'src/testing-api/index.ts',
        playwright: 'src/testing-api/playwright.ts',
    }
    await build({
        entryPoints: entries,
        outdir: 'dist/lib',
        bundle: true,
        splitting: true,
        packages: 'external',
        format: 'esm',
        platform: 'neutral',
        external: ['node:*', '#chart-engines'],
        target: 'es2023',
        sourcemap: true,
        logLevel: 'warning',
    })
}

const buildTypes = (): void => {
    const compiler = 'node_modules/typescript/bin/tsc'
    execFileSync(process.execPath, [compiler, '-p', 'tsconfig.types.json'], {
        stdio: ['ignore', 2, 2],
    })
}

const buildSite = async (): Promise<void> => {
    // First, because the service worker lists what it finds in the folder.
    await (await import('./build-content.ts')).buildContent('dist/site')
    await (await import('vite')).build({ logLevel: 'warn' })
}

const stamp = stampOfInputs()
const isFresh = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp
if (!isFresh || !process.argv.includes('--if-stale')) {
    console.error('Building Judgeline, which takes up to a minute…')
    ;(await import('./check-translations.ts')).checkTranslations()
    rmSync('dist', { recursive: true, force: true })
    await buildLibrary()
    await buildSite()
    buildTypes()
    writeFileSync(stampFile, stamp)
}
