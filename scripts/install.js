// Installs the packages if any is missing or outdated. Plain JavaScript, since it runs before them.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

/** @typedef {{ version?: string, packages?: Record<string, { version?: string, optional?: boolean }> }} Manifest */

/** @type {(path: string) => Manifest} */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {})

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Judgeline needs Node 20.19 or later, and this is ${process.versions.node}.`)
    process.exit(1)
}

const isInstalled = Object.entries(readJson('package-lock.json').packages ?? {}).every(
    ([folder, { version, optional }]) =>
        !folder || optional || readJson(`${folder}/package.json`).version === version,
)

if (!isInstalled) {
    console.error('Installing packages…')
    // Without scripts: no package needs its own, and ours would build before it is asked to.
    const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund'
    process.exit(spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1)
}
