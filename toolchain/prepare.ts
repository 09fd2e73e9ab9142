// Checks the Python in this folder, and compiles its engine in each of the ways that are tested.
import { buildFolderOf, builds, type Build } from './builds.ts'
import { prepareEnvironment, runPython } from './environment.ts'

/** This folder, and the script that Judgeline ships. */
const checked = ['--config=pyproject.toml', '.', '../src/node/python']

const compile = (build: Build): void => {
    const compiler = build.declaresLengths
        ? ['declare_lengths.py']
        : ['-c', 'from sonolus.build.cli import main; main()']
    runPython(
        ...compiler,
        'build',
        'lanes',
        `-O${build.level}`,
        `--runtime-checks=${build.hasChecks ? 'notify' : 'none'}`,
        `--build-dir=${buildFolderOf(build)}`,
    )
}

try {
    prepareEnvironment()
    runPython('-m', 'ruff', 'format', '--check', ...checked)
    runPython('-m', 'ruff', 'check', ...checked)
    runPython('-m', 'mypy')
    for (const build of builds) compile(build)
} catch (error) {
    console.error(error instanceof Error ? error.message : error)
    process.exitCode = 1
}
