import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { unexportedTypes } from './public-types.fixture.ts'

const folder = mkdtempSync(join(tmpdir(), 'types-'))
afterAll(() => rmSync(folder, { recursive: true }))

beforeAll(() => {
    const compiler = 'node_modules/typescript/bin/tsc'
    execFileSync(process.execPath, [compiler, '-p', 'tsconfig.types.json', '--outDir', folder])
}, 120_000)

/** An author passes these on whole. Their parts belong to the runtime, and may change. */
const opaque = ['Engine', 'Backend', 'DeclaredOption']

const entry = join(folder, 'script', 'index.d.ts')

test('the built declarations export each type that a public signature uses', () =>
    expect(unexportedTypes(entry, opaque)).toEqual([]))

test.each(['Placement', 'QuadLike', 'PlayResult', 'UiTween', 'LevelData'])(
    'the check notices when %s is left out',
    (name) => {
        const altered = join(folder, 'script', `without-${name}.d.ts`)
        writeFileSync(
            altered,
            readFileSync(entry, 'utf8').replace(new RegExp(`\\b${name}\\b,?`), ''),
        )
        expect(unexportedTypes(altered, opaque)).toEqual([
            expect.stringMatching(`^${name}, used by `),
        ])
    },
)
