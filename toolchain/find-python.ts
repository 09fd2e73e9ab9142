import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'

/** The oldest Python that sonolus.py runs on. */
const oldest = [3, 12, 5]
const needed = `Python ${oldest.join('.')} or later`

/** Gives what the command prints, or nothing if it is missing or fails. */
const outputOf = (
    env: NodeJS.ProcessEnv,
    command: string,
    ...args: string[]
): string | undefined => {
    const { status, stdout } = spawnSync(command, args, { env, encoding: 'utf8' })
    return status === 0 ? stdout.trim() : undefined
}

const versionOf = (env: NodeJS.ProcessEnv, python: string): string | undefined =>
    outputOf(env, python, '--version')?.match(/^Python (\d+\.\d+\.\d+)/)?.[1]

const compareNaturally = (a: string, b: string): number =>
    a.localeCompare(b, 'en', { numeric: true })

const isRecent = (version: string | undefined): boolean =>
    version !== undefined && compareNaturally(version, oldest.join('.')) >= 0

/** Lists a folder with the highest version numbers first. */
const newestFirst = (folder: string): string[] => {
    try {
        return readdirSync(folder).toSorted((a, b) => compareNaturally(b, a))
    } catch {
        // PATH often names folders that are missing or cannot be read.
        return []
    }
}

/** Yields the Pythons on PATH, then those of pyenv, then one that uv knows. */
function* installedPythons(env: NodeJS.ProcessEnv): Generator<string> {
    for (const folder of (env.PATH ?? '').split(delimiter).filter(Boolean)) {
        for (const name of newestFirst(folder)) {
            if (/^python(3(\.\d+)?)?(\.exe)?$/.test(name)) yield join(folder, name)
        }
    }

    const pyenv = outputOf(env, 'pyenv', 'root') ?? env.PYENV_ROOT ?? join(homedir(), '.pyenv')
    for (const version of newestFirst(join(pyenv, 'versions'))) {
        const python = join(pyenv, 'versions', version, 'bin', 'python')
        if (existsSync(python)) yield python
    }

    const fromUv = outputOf(env, 'uv', 'python', 'find', `>=${oldest.join('.')}`)
    if (fromUv) yield fromUv
}

/** Finds a Python that can run sonolus.py, or throws an error that says what to install. */
export const findPython = (env: NodeJS.ProcessEnv = process.env): string => {
    const named = env.JUDGELINE_PYTHON
    if (named) {
        const version = versionOf(env, named)
        if (isRecent(version)) return named
        const fault = version ? `is Python ${version}` : 'does not run as Python'
        throw new Error(`JUDGELINE_PYTHON names ${named}, which ${fault}. It must be ${needed}.`)
    }

    for (const python of installedPythons(env)) {
        if (isRecent(versionOf(env, python))) return python
    }
    throw new Error(
        `The toolchain tests need ${needed}, and there is none on PATH or in pyenv or uv. ` +
            'Install one, for example with `uv python install 3.13` or `pyenv install 3.13`, ' +
            'or name one in JUDGELINE_PYTHON.',
    )
}
