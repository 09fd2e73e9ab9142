import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { basename, delimiter, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { UsageError } from '../../driver/usage.ts'
import { shownPath } from '../disk.ts'
import type { PythonProject } from './project.ts'

/** Gives what a command prints, or nothing if it is missing or fails. */
const outputOf = async (
    command: string,
    args: string[],
    options: { cwd: string; env: NodeJS.ProcessEnv },
): Promise<string | undefined> => {
    try {
        return (await promisify(execFile)(command, args, options)).stdout.trim()
    } catch {
        return undefined
    }
}

/** Prints the version, and whether sonolus.py is installed. It imports none of that package. */
const probe = `import importlib.util as u, sys
print(sys.version.split()[0], bool(u.find_spec("sonolus") and u.find_spec("sonolus.script")))`

/** The Python of a virtual or conda environment, if the folder is one. */
const pythonIn = (folder: string | undefined): string | undefined =>
    ['bin/python', 'Scripts/python.exe', 'python.exe']
        .flatMap((path) => (folder ? resolve(folder, path) : []))
        .find(existsSync)

/** The Python that the `sonolus-py` command runs on, which pipx and uv keep off PATH. */
const pythonOfCommand = (env: NodeJS.ProcessEnv): string | undefined => {
    const folders = (env.PATH ?? '').split(delimiter).filter(Boolean)
    const command = folders.map((folder) => join(folder, 'sonolus-py')).find(existsSync)
    return command && /^#!(\/.*python[\d.]*)\s/.exec(readFileSync(command, 'utf8'))?.[1]
}

/** Yields the Pythons that a project may be meant for, the likeliest first. */
async function* candidatesFor(
    folder: string,
    env: NodeJS.ProcessEnv,
): AsyncGenerator<string | undefined> {
    yield* [join(folder, '.venv'), join(folder, 'venv')].map(pythonIn)
    yield* [env.VIRTUAL_ENV, env.CONDA_PREFIX].map(pythonIn)
    if (env.UV_PROJECT_ENVIRONMENT) yield pythonIn(resolve(folder, env.UV_PROJECT_ENVIRONMENT))
    // Unlike `uv run`, this installs nothing.
    const uvArguments = ['python', 'find', '--offline', '--no-python-downloads']
    yield outputOf('uv', uvArguments, { cwd: folder, env })
    yield* ['python3', 'python']
    yield pythonOfCommand(env)
}

/**
 * Finds a Python that has sonolus.py. If the user `named` a program or an environment's folder, no
 * other is tried. It never installs or downloads anything.
 */
export const findInterpreter = async (
    { label, folder }: PythonProject,
    named?: string,
    env: NodeJS.ProcessEnv = process.env,
): Promise<string> => {
    /** Says what is wrong with a Python, if anything. */
    const faultOf = async (python: string): Promise<string | undefined> => {
        const output = await outputOf(python, ['-B', '-c', probe], { cwd: folder, env })
        const [, version, isInstalled] = /^(\d\S+) (True|False)$/m.exec(output ?? '') ?? []
        if (version === undefined) return 'does not run as Python 3'
        return isInstalled === 'True' ? undefined : `is Python ${version} without sonolus.py`
    }

    if (named !== undefined) {
        // A bare name is looked for on PATH. A path is from the user's folder, not the project's.
        const python = pythonIn(named) ?? (basename(named) === named ? named : resolve(named))
        const fault = await faultOf(python)
        if (fault === undefined) return python
        throw new UsageError((spell) => `${spell('python')} names "${named}", which ${fault}`)
    }

    const faults = new Map<string, string>()
    for await (const python of candidatesFor(folder, env)) {
        if (!python || faults.has(python)) continue
        const fault = await faultOf(python)
        if (fault === undefined) return python
        faults.set(python, fault)
    }
    const tried = [...faults].map(([python, fault]) => `\n  ${shownPath(python)} ${fault}`).join('')
    const install = existsSync(join(folder, 'uv.lock'))
        ? 'Run "uv sync" in the project'
        : `Run "pip install sonolus.py" in a virtual environment that is active, or is ${join(label, '.venv')}`
    throw new UsageError(
        (spell) =>
            `${label} is a sonolus.py project, but no Python with sonolus.py was found:${tried}\n` +
            `${install}, or name a Python with ${spell('python')}. To use an earlier build, name its folder.`,
    )
}
