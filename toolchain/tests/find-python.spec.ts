import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { findPython } from '../find-python.ts'

// The programs that stand in for Python and uv are shell scripts.
describe.skipIf(process.platform === 'win32')('the search for Python', () => {
    let folder: string
    let env: NodeJS.ProcessEnv

    /** Writes a program that prints one line, and gives its path. */
    const program = (name: string, line: string): string => {
        const path = join(folder, name)
        mkdirSync(dirname(path), { recursive: true })
        writeFileSync(path, `#!/bin/sh\necho '${line}'\n`, { mode: 0o755 })
        return path
    }

    beforeEach(() => {
        folder = mkdtempSync(join(tmpdir(), 'judgeline-python-'))
        env = { PATH: join(folder, 'bin'), PYENV_ROOT: join(folder, 'pyenv') }
        program('bin/python3', 'Python 3.9.18')
    })
    afterEach(() => rmSync(folder, { recursive: true }))

    test('takes one on PATH that is recent enough', () => {
        const python = program('bin/python3.12', 'Python 3.12.10')
        expect(findPython(env)).toBe(python)
    })

    test('takes the newest of pyenv when those on PATH are too old', () => {
        program('bin/python3.12', 'Python 3.12.4')
        program('pyenv/versions/3.12.5/bin/python', 'Python 3.12.5')
        const python = program('pyenv/versions/3.13.0/bin/python', 'Python 3.13.0')
        expect(findPython(env)).toBe(python)
    })

    test('asks uv when there is no other', () => {
        const python = program('managed/python', 'Python 3.12.5')
        program('bin/uv', python)
        expect(findPython(env)).toBe(python)
    })

    test('uses the one that is named, and never another in its place', () => {
        program('bin/python3.13', 'Python 3.13.0')
        const named = (path: string): string => findPython({ ...env, JUDGELINE_PYTHON: path })
        const python = program('own/python', 'Python 3.14.1')
        expect(named(python)).toBe(python)
        expect(() => named(join(folder, 'bin/python3'))).toThrow('which is Python 3.9.18')
        expect(() => named(join(folder, 'missing'))).toThrow('does not run as Python')
    })

    test('says what to install when there is none', () => {
        expect(() => findPython(env)).toThrow(/3\.12\.5 or later.*uv python install/)
    })
})
