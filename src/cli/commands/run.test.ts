import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { runProgram } from '../program.ts'

const folder = mkdtempSync(join(tmpdir(), 'run-'))
afterAll(() => rmSync(folder, { recursive: true }))

const write = (name, value) => {
    writeFileSync(join(folder, name), JSON.stringify(value))
    return join(folder, name)
}

const judgeline = async (...args) => {
    const streams = { stdout: '', stderr: '' }
    const spies = Object.keys(streams).map((name) =>
        vi
            .spyOn(process[name], 'write')
            .mockImplementation((text) => Boolean((streams[name] += text))),
    )
    const status = await runProgram(args)
    for (const spy of spies) spy.mockRestore()
    return {
        status,
        ...streams,
        report: args.includes('--json') && streams.stdout ? JSON.parse(streams.stdout) : undefined,
    }
}

const bandori = ['node_modules/sonolus-bandori-engine/dist', 'src/vm/four-notes.fixture.json']
const tap = write('tap.json', { version: 1, touches: [{ points: [{ t: 0.012, x: 0, y: -0.6 }] }] })

const sketchSources = (name, archetypes, entities) => {
    const { engine, data } = sketchLevel({ play: { archetypes }, entities })
    mkdirSync(join(folder, name))
    write(`${name}/EnginePlayData`, engine.play)
    write(`${name}/EngineConfiguration`, engine.configuration)
    return [join(folder, name), write(`${name}.json`, data)]
}

test('run prints the report of the contract, or a summary', async () => {
    const { status, report } = await judgeline('run', ...bandori, '--input', tap, '--json')
    expect(status).toBe(0)
    expect(Object.keys(report)).toEqual([
        'level',
        'result',
        'life',
        'notes',
        'frames',
        'diagnostics',
        'timing',
    ])
    expect(report.result).toMatchObject({
        grade: 'pass',
        combo: 1,
        perfect: 1,
        miss: 3,
        totalCount: 4,
    })
    expect(report.notes[0]).toEqual({
        index: 3,
        archetype: 'TapNote',
        judgment: 'perfect',
        accuracy: Math.fround(0.012),
        time: 1 / 60,
    })
    expect(report.frames).toBe(Math.round((report.notes.at(-1).time + 2) * 60) + 1)
    expect((await judgeline('run', ...bandori, '--input', tap)).stdout).toContain(
        '1 perfect, 0 great, 0 good, 3 miss, of 4',
    )
})

test('an option is set by its name, with or without the #', async () => {
    const lastNote = async (...args) =>
        (await judgeline('watch', ...bandori, '--json', ...args)).report.notes.at(-1).time
    expect([
        await lastNote(),
        await lastNote('--option', '#SPEED=2'),
        await lastNote('--option', 'speed=0.5', '--option', 'mirror=on'),
    ]).toEqual([3, 1.5, 6])
})

test('the bot’s touches and its replay give the same play again', async () => {
    const [input, replay] = [join(folder, 'bot.json'), join(folder, 'new folder', 'bot.scp')]
    const { report } = await judgeline(
        'run',
        ...bandori,
        '--bot',
        '--save-input',
        input,
        '--save-replay',
        replay,
        '--json',
    )
    expect(report.result.grade).toBe('allPerfect')
    expect(JSON.parse(readFileSync(input, 'utf8')).version).toBe(1)
    for (const args of [
        [...bandori, '--input', input],
        [...bandori, '--input', replay],
        ['--input', replay],
    ]) {
        expect(
            (await judgeline('run', ...args, '--backend', 'interpreter', '--json')).report.notes,
        ).toEqual(report.notes)
    }
    expect((await judgeline('watch', '--replay', replay, '--json')).report.result).toEqual(
        report.result,
    )

    const other = write('other.json', { bgmOffset: 0, entities: [{ archetype: 'TapNote' }] })
    expect(await judgeline('watch', bandori[0], other, '--replay', replay)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('made for another level'),
    })
    writeFileSync(replay, readFileSync(replay).subarray(0, 5000))
    expect(await judgeline('watch', ...bandori, '--replay', replay)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('bot.scp'),
    })
})

test('the bot can miss like a person', async () => {
    const { report } = await judgeline(
        'run',
        ...bandori,
        '--bot',
        '--spread',
        '20',
        '--miss-rate',
        '1',
        '--json',
    )
    expect(report.result.miss).toBe(4)
})

test.each([
    [['--fps', '0'], '--fps should be a number from 1'],
    [['--aspect', 'wide'], '--aspect should be like 16:9'],
    [['--backend', 'js'], '--backend should be wasm or interpreter'],
    [['--option', 'SPEED=9'], '--option #SPEED should be a number from 0.5 up to 2'],
    [['--option', 'luck=1'], 'no option "luck". It has: #JUDGMENT_STRICT, #SPEED'],
    [['--bot', '--input', tap], 'not both'],
    [['--input', 'absent.json'], 'absent.json'],
])('%j is refused with status 2', async (args, message) => {
    expect(await judgeline('run', ...bandori, ...args, '--json')).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
    })
})

test.each([
    ['runaway', ['While', 1, 0], 'runaway-callback'],
    ['unknown', ['\x1b[2JTeleport'], 'invalid-engine'],
])('a %s fault gives status 1, and still a report', async (name, updateParallel, code) => {
    const { status, report, stderr } = await judgeline(
        'run',
        ...sketchSources(name, [{ name: 'Note', hasInput: true, updateParallel }], ['Note']),
        '--json',
    )
    expect(status).toBe(1)
    expect(report.diagnostics[0]).toMatchObject({
        code,
        severity: 'error',
        archetype: 'Note',
        callback: 'updateParallel',
    })
    expect(stderr).toMatch(/^error Note\.updateParallel/)
    expect(stderr).not.toContain('\x1b')
})

test('notes that are never judged end the run soon after the last beat, and are named', async () => {
    const note = { archetype: 'Note', data: { '#BEAT': 3 } }
    const sources = sketchSources(
        'stuck',
        [
            { name: 'Note', hasInput: true },
            { name: 'Gate', shouldSpawn: 0 },
        ],
        [note, 'Gate', note],
    )
    expect(await judgeline('run', ...sources)).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/^stuck: failed, 2 errors\n/),
    })
    const { report, status } = await judgeline('run', ...sources, '--json')
    expect(status).toBe(1)
    expect(report.frames).toBeLessThan(60 * 11)
    expect(report.diagnostics).toMatchObject([
        {
            code: 'never-judged',
            entities: [2],
            message: expect.stringContaining('blocked by Gate 1'),
        },
        {
            code: 'never-judged',
            entities: [0],
            message: expect.stringContaining('never despawned'),
        },
    ])
})
