import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { sourceOf } from '../builds.ts'
import { toolchainFolder } from '../folders.ts'
import { cases, mixedResult, mixedTouches } from './cases.ts'

const command = join(toolchainFolder, '../dist/lib/cli.js')
const folder = mkdtempSync(join(tmpdir(), 'judgeline-toolchain-'))
afterAll(() => rmSync(folder, { recursive: true }))

const touchFile = join(folder, 'touches.json')
writeFileSync(touchFile, JSON.stringify(mixedTouches))

describe.each(cases)('the command line, $title', ({ build, backend }) => {
    const judgeline = (name: string, ...flags: string[]) => {
        const args = [command, name, sourceOf(build), '--backend', backend, '--json', ...flags]
        return spawnSync(process.execPath, args, { encoding: 'utf8' })
    }

    /** Runs a command on the build, expects it to succeed with no warning, and gives its report. */
    const reportOf = (name: string, ...flags: string[]): unknown => {
        const { status, stdout, stderr } = judgeline(name, ...flags)
        expect([status, stderr]).toEqual([0, ''])
        return JSON.parse(stdout)
    }

    test('saves a replay, and watches it to the same result', () => {
        const replayFile = join(folder, `${build.name}-${backend}.scp`)
        const expected = { level: 'six-notes', result: mixedResult, life: 435, diagnostics: [] }
        const played = reportOf('run', '--input', touchFile, '--save-replay', replayFile)
        expect(played).toMatchObject(expected)
        expect(reportOf('watch', '--replay', replayFile)).toMatchObject(expected)
    })

    test('lets the bot make every note Perfect', () => {
        const result = { grade: 'allPerfect', arcadeScore: 1_000_000, perfect: 6 }
        expect(reportOf('run', '--bot')).toMatchObject({ result, life: 600, diagnostics: [] })
    })

    test('finds nothing wrong but the assertion that one option makes fail', () => {
        // The stage marks the finger in a replay, and is meant not to in play.
        const meant = ['--ignore', 'replay-looks-different:Stage']
        const { status, stdout } = judgeline('test', '--strict', ...meant)
        // The assertion ends `initialize`, and the note can then never be hit.
        const codes = build.hasChecks ? ['debug-pause', 'unhittable-note'] : []
        const diagnostics = codes.map((code) => ({ code, condition: ['middleOnly=1'] }))
        expect(JSON.parse(stdout)).toMatchObject({
            levels: [
                { level: 'six-notes', result: { grade: 'allPerfect' }, diagnostics, silenced: 1 },
            ],
        })
        expect(status).toBe(build.hasChecks ? 1 : 0)
    })
})
