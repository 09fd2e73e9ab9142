import { readFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { openLevel } from '../node/sources.ts'
import { bytesResource } from '../content/catalog.ts'
import { encodeJson } from '../content/formats/json.ts'
import { runHeadless } from '../tester/headless.ts'
import { backendFor } from '../vm/backend.ts'
import { openReplayFile, readReplay, replayEntry, writeReplayFile } from './entry.ts'
import { replayFingers } from './fingers.ts'
import { logToScript } from './input-log.ts'
import { floatsFromDeltas, fromDeltas, toDeltas } from './replay.ts'
import { recallOptions } from '../driver/options.ts'

const script = {
    version: 1,
    touches: [
        {
            points: [
                { t: 0.07, x: 0, y: -0.6 },
                { t: 0.3, x: 0, y: -0.6 },
            ],
        },
        {
            points: [
                { t: 1.01, x: 0.4, y: -0.6 },
                { t: 1.1, x: 0.4, y: 0 },
            ],
        },
    ],
}

let level, backend, played
beforeAll(async () => {
    level = await openLevel([
        'node_modules/sonolus-bandori-engine/dist',
        'src/vm/four-notes.fixture.json',
    ])
    backend = backendFor(level.engine)
    played = await runHeadless('play', level, {
        backend,
        script,
        record: true,
        fps: 50,
        seed: 3,
        aspect: 2,
        inputOffset: 0.01,
    })
})

const withData = (change) => ({
    ...replayEntry(level, played.replay),
    data: bytesResource('replay data', encodeJson({ ...played.replay.data, ...change })),
})

test('a saved replay watches to the same result, and reruns to the same notes', async () => {
    expect(played.report.notes.map(({ judgment }) => judgment)).toEqual([
        'great',
        'perfect',
        'miss',
        'miss',
    ])
    const entry = await openReplayFile(await writeReplayFile(level, played.replay), 'saved.scp')
    const { replay, warnings } = await readReplay(entry, level)
    expect(warnings).toEqual([])
    expect((await runHeadless('watch', level, { backend, replay })).report).toMatchObject({
        result: played.report.result,
        life: played.report.life,
    })
    expect((await runHeadless('play', level, { backend, log: replay.log })).report).toMatchObject({
        notes: played.report.notes,
        frames: played.report.frames,
    })
})

test('a replay stored in version 1 of the input log still opens and reruns', async () => {
    const { data, configuration, log } = JSON.parse(
        readFileSync('src/replay/version-1.fixture.json', 'utf8'),
    )
    const { replay } = await readReplay(replayEntry(level, { data, configuration, log }), level)
    expect((await runHeadless('play', level, { backend, log: replay.log })).report.result).toEqual(
        data.result,
    )
})

test('one with no input log can be watched', async () => {
    const { replay } = await readReplay(
        { ...replayEntry(level, played.replay), inputLog: undefined },
        level,
    )
    expect((await runHeadless('watch', level, { backend, replay })).report.result).toEqual(
        played.report.result,
    )
})

test('touches are stored as the official format has them, and come back as fingers', () => {
    const { touches, playArea } = played.replay.data
    expect(playArea).toEqual({ width: 2160, height: 1080 })
    // The resting finger keeps its first and last frame: 80 and 300 ms, less the offset.
    expect([touches.l[0], ...['t', 'x', 'y'].map((key) => touches[key].slice(0, 2))]).toEqual([
        2,
        [70, 220],
        [0, 0],
        [-324, 0],
    ])
    const fingersAt = replayFingers(played.replay)
    expect(fingersAt(1.055)).toMatchObject([
        { id: 2, x: expect.closeTo(0.4), y: expect.closeTo(-0.3) },
    ])
    expect([0, 0.2, 0.5].map((time) => fingersAt(time).length)).toEqual([0, 1, 0])
})

test('the log turns into a script with the same judgments', async () => {
    const { report } = await runHeadless('play', level, {
        backend,
        aspect: 2,
        script: logToScript(played.replay.log),
    })
    expect(report.notes.map(({ judgment }) => judgment)).toEqual([
        'great',
        'perfect',
        'miss',
        'miss',
    ])
})

test('deltas bring 32-bit floats back exactly', () => {
    const values = [0.1, 0.1, -3.7, 1e6 + 0.3, 0.002].map(Math.fround)
    expect(floatsFromDeltas(toDeltas(values))).toEqual(values)
})

test('deltas that were rounded to 32 bits are summed in 32 bits, so that a 0 comes back', () => {
    const deltas = [0.1, 0.6, -0.70000005]
    expect(fromDeltas(deltas).at(-1)).not.toBe(0)
    expect(floatsFromDeltas(deltas)).toEqual([0.1, 0.70000005, 0].map(Math.fround))
})

test.each([true, false])('another level’s replay is refused (with a log: %s)', async (hasLog) => {
    const entry = replayEntry(level, {
        ...played.replay,
        log: hasLog ? played.replay.log : undefined,
    })
    await expect(readReplay(entry, { ...level, name: 'other', hash: 'other' })).rejects.toThrow(
        /made for another level, "four-notes.*", and not for "other"/,
    )
})

test('another build of the engine gives a warning', async () => {
    const { warnings } = await readReplay(replayEntry(level, played.replay), {
        ...level,
        engine: { ...level.engine, hash: 'newer' },
    })
    expect(warnings).toMatchObject([{ code: 'replay-engine-changed' }])
})

const inputs = (entityIndex) => ({
    inputs: { entityIndex, time: [0, 0], judgment: [1, 1], accuracy: [0, 0] },
})

test.each([
    [inputs([3]), 'replay data: inputs has lists of different lengths'],
    [inputs([3, 90]), 'replay data: the replay judges entity 93, but the level has 7'],
    [inputs([3, 0]), 'replay data: the replay judges an entity twice'],
    [
        { touches: { l: [5], t: [], x: [], y: [] } },
        'replay data: touches has another number of points than it says',
    ],
    [{ result: undefined }, 'replay data: result is missing'],
])('a damaged replay is refused: %j', async (change, message) => {
    await expect(readReplay(withData(change), level)).rejects.toThrow(message)
})

test('options match by name, else by the fallback names, else by place', () => {
    const options = ['a', 'b', 'c'].map((name) => ({ name, def: -1 }))
    const match = (configuration, more) =>
        recallOptions({ configuration: { options, ...more } }, configuration)
    expect(match({ options: [1, 2], optionNames: ['c', 'a'] })).toEqual([2, -1, 1])
    expect(match({ options: [1, 2] }, { replayFallbackOptionNames: ['b', 'c'] })).toEqual([
        -1, 1, 2,
    ])
    expect(match({ options: [1, 2] })).toEqual([1, 2, -1])
})
