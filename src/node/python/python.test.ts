import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { listFolder } from '../disk.ts'
import { openSources } from '../sources.ts'
import { buildPythonProject } from './build.ts'
import { findInterpreter } from './interpreter.ts'
import { findPythonProject, type PythonProject } from './project.ts'

let folder: string
beforeEach(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'judgeline-python-')))
})
afterEach(() => {
    vi.restoreAllMocks()
    rmSync(folder, { recursive: true })
})

const source = 'from sonolus.script.project import Project\nproject = Project(engine)\n'

const write = (name: string, text = name.endsWith('project.py') ? source : ''): string => {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { mode: 0o755 })
    return path
}

const projectAt = (name: string, isMeant?: boolean): PythonProject | undefined =>
    findPythonProject(join(folder, name), isMeant)

describe('what names a project', () => {
    const usual = ['top/pyproject.toml', 'top/game/__init__.py', 'top/game/project.py']
    const inSrc = ['top/pyproject.toml', 'top/src/game/__init__.py', 'top/src/game/project.py']

    test.each([
        ['top', usual, 'top', 'game.project'],
        ['top/game', usual, 'top', 'game.project'],
        ['top/game/project.py', usual, 'top', 'game.project'],
        ['top', inSrc, 'top/src', 'game.project'],
        ['top/src/game', inSrc, 'top/src', 'game.project'],
        ['top', ['top/project.py'], 'top', 'project'],
        ['top/other.py', ['top/other.py'], 'top', 'other'],
    ])('%s among %j', (named, files, importRoot, module) => {
        for (const file of files) write(file)
        expect(projectAt(named)).toMatchObject({
            folder: join(folder, 'top'),
            importRoot: join(folder, importRoot),
            module,
        })
    })

    test('a package may set `project` in its __init__.py, or have none', () => {
        write('one/__init__.py', source)
        write('two/project.py', `from two.notes import engine\n${source}`)
        expect(projectAt('one')).toMatchObject({ importRoot: folder, module: 'one' })
        expect(projectAt('two')).toMatchObject({ importRoot: folder, module: 'two.project' })
    })

    test('a folder that only holds a package is its project only with --python', () => {
        write('downloads/game/project.py')
        expect(projectAt('downloads')).toBeUndefined()
        expect(projectAt('downloads', true)).toMatchObject({ module: 'game.project' })
    })

    test('other Python is no project, and neither is a project inside it', () => {
        write('top/pyproject.toml')
        write('top/tools/project.py', 'print("hello")')
        write('top/vendored/pyproject.toml')
        write('top/vendored/project.py')
        expect(projectAt('top', true)).toBeUndefined()
    })

    test('of two projects, one must be named', () => {
        for (const file of [...usual, 'top/other/project.py']) write(file)
        expect(() => projectAt('top')).toThrow(/holds 2 sonolus.py projects. Name one: .*game, /)
    })

    test('a project inside a folder is not built, and that is said', async () => {
        for (const file of usual) write(file)
        const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
        const buildOf = vi.fn()
        await expect(openSources([folder], { buildOf })).rejects.toThrow('holds no level')
        expect(buildOf).not.toHaveBeenCalled()
        expect(stderr.mock.calls.join()).toContain('is built only if you name it')
    })

    test('a listing passes over virtual environments and bytecode', async () => {
        for (const file of ['a.py', 'env/pyvenv.cfg', 'env/b.py', '__pycache__/a.pyc']) write(file)
        expect((await listFolder(folder)).map((path) => relative(folder, path))).toEqual(['a.py'])
    })
})

// The programs that stand in for Python and uv are shell scripts.
describe.skipIf(process.platform === 'win32')('the Python of a project', () => {
    const program = (name: string, line: string): string =>
        write(name, `#!/bin/sh\necho '${line}'\n`)
    const find = (named?: string, env = {}): Promise<string> => {
        write('top/project.py')
        return findInterpreter(projectAt('top')!, named, { PATH: join(folder, 'bin'), ...env })
    }

    test('is its own, or else the active one, that of uv, or one on PATH', async () => {
        const env = { VIRTUAL_ENV: join(folder, 'active') }
        const ofTool = program('tool/bin/python', '3.13.0 True')
        write('bin/sonolus-py', `#!${ofTool}\n`)
        expect(await find(undefined, env)).toBe(ofTool)
        program('bin/python3', '3.13.0 True')
        expect(await find(undefined, env)).toBe('python3')
        const ofUv = program('managed/python', '3.13.0 True')
        program('bin/uv', ofUv)
        expect(await find(undefined, env)).toBe(ofUv)
        const moved = program('top/moved/bin/python', '3.13.0 True')
        expect(await find(undefined, { UV_PROJECT_ENVIRONMENT: 'moved' })).toBe(moved)
        const active = program('active/bin/python', '3.13.0 True')
        expect(await find(undefined, env)).toBe(active)
        const own = program('top/.venv/bin/python', '3.13.0 True')
        expect(await find(undefined, env)).toBe(own)
    })

    test('is the named one, and no other', async () => {
        program('top/.venv/bin/python', '3.13.0 True')
        const named = program('mine/bin/python', '3.13.0 True')
        expect(await find(named)).toBe(named)
        expect(await find(join(folder, 'mine'))).toBe(named)
        await expect(find(program('bare', '3.12.1 False'))).rejects.toThrow(
            'which is Python 3.12.1 without sonolus.py',
        )
        await expect(find('absent')).rejects.toThrow('"absent", which does not run as Python 3')
    })

    test('that is missing gives each that was tried, and what to do', async () => {
        program('top/.venv/bin/python', '3.13.0 False')
        await expect(find()).rejects.toThrow(
            /\.venv\/bin\/python is Python 3.13.0 without sonolus.py\n[^]*pip install sonolus.py/,
        )
        write('top/uv.lock')
        await expect(find()).rejects.toThrow('Run "uv sync"')
    })

    test('that dies in the build is a clear error', async () => {
        write('top/project.py')
        const python = write('dying', '#!/bin/sh\n[ "$2" = -c ] && echo 3.13.0 True || exit 3\n')
        await expect(buildPythonProject(projectAt('top')!, python)).rejects.toThrow(
            'top: Python exited with status 3 before the build was done',
        )
    })
})
