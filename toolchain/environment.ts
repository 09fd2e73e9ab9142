import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findPython } from './find-python.ts'
import {
    cacheFolder,
    environmentFolder as folder,
    oldReleaseFolder,
    toolchainFolder,
} from './folders.ts'

/** A release that does not list the assertions of an engine. */
const oldRelease = 'sonolus.py==0.9.3'

const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')

const run = (command: string, args: readonly string[], advice = ''): void => {
    const { status, error } = spawnSync(command, args, {
        cwd: toolchainFolder,
        stdio: ['ignore', 2, 2],
        env: { ...process.env, PYTHONPYCACHEPREFIX: join(cacheFolder, 'bytecode') },
    })
    if (status === 0) return
    const reason = error ? `: ${error.message}` : ''
    throw new Error(`\`${[command, ...args].join(' ')}\` failed${reason}. ${advice}`.trim())
}

/** Runs the virtual environment's Python in the toolchain folder, and throws if it fails. */
export const runPython = (...args: string[]): void => run(python, args)

/** Makes the virtual environment, unless it already holds the pinned packages. */
export const prepareEnvironment = (): void => {
    // A Python that is named is part of the stamp, so that naming another one takes effect.
    const requirements = readFileSync(join(toolchainFolder, 'requirements.txt'), 'utf8')
    const stamp = `${process.env.JUDGELINE_PYTHON ?? ''}\n${requirements}${oldRelease}`
    const stampFile = join(folder, 'installed.txt')
    const isFresh = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp
    if (isFresh && existsSync(python)) return

    const base = findPython()
    console.error(`Making a virtual environment with ${base}…`)
    run(base, ['-m', 'venv', '--clear', folder], 'On Debian and Ubuntu, install python3-venv.')
    const install = ['-m', 'pip', 'install', '-q', '--disable-pip-version-check']
    runPython(...install, '-r', 'requirements.txt')
    runPython(...install, '--target', oldReleaseFolder, oldRelease)
    writeFileSync(stampFile, stamp)
}
