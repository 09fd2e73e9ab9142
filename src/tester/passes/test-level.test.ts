import { describe, expect, test } from 'vitest'
import { backendFor } from '../../vm/backend.ts'
import {
    beat,
    box,
    despawn,
    judgeTap,
    setScore,
    setWindows,
    tapLevel,
    time,
    watchInput,
    when,
    type Variation,
} from '../engines.fixture.ts'
import { passNames } from '../findings.ts'
import { testLevel, type TestOptions } from './test-level.ts'

const run = (variation: Variation, options: Partial<TestOptions> = {}) => {
    const level = tapLevel(variation)
    const setup = { backend: backendFor(level.engine) }
    return testLevel(level, {
        setup,
        reproduce: (pass) => pass,
        picture: () => 'picture',
        ...options,
    })
}

const stageDraws = (...draws) => ({ stage: { updateParallel: ['Execute', ...draws] } })
const onStart = (body) => ({ stage: { initialize: body } })
const countTo = (limit) => [
    'While',
    ['Less', ['Get', 4000, 0], limit],
    ['Set', 4000, 0, ['Mod', ['Add', ['Get', 4000, 0], 1], 100]],
]
const corners = [0, 0, 0, 1, 1, 1, 1, 0]
const manyBeats = Array.from({ length: 80 }, (_, i) => 1 + i * 0.4)
const sparkEachFrame = { updateSequential: ['Spawn', 2, time] }
const curve = (bend) => [
    'DrawCurvedLR',
    0,
    -0.1,
    -0.5,
    -0.1,
    0.5,
    0.1,
    0.5,
    0.1,
    -0.5,
    0,
    1,
    8,
    bend - 1,
    0,
    bend + 1,
    0,
]
const touchId = ['Get', 1002, 0]
const isUnused = ['And', ['Greater', touchId, ['Get', 2000, 0]], ['Set', 2000, 0, touchId]]
const takesOneTouch = { touch: judgeTap({ only: isUnused }) }
const stageWith = (...setUp) => ({ preprocess: ['Execute', ...setUp] })

// Each twin comes as close to the fault as a sound engine can. Where none is given, it is the
// unchanged engine, which is tested in every pass below.
const cases: {
    code: string
    how: string
    faulty: Variation
    twin?: Variation
    expected: object
}[] = [
    {
        code: 'runaway-callback',
        how: 'a loop that never ends',
        faulty: { previewNote: { render: ['While', 1, 0] } },
        twin: { note: { initialize: countTo(99) } },
        expected: {
            severity: 'error',
            archetype: 'Note',
            callback: 'render',
            entity: 1,
            mode: 'preview',
        },
    },
    {
        code: 'limit-exceeded',
        how: 'endless draws on paging back',
        faulty: {
            tutorial: { navigate: when(['Less', ['Get', 1001, 2], 0], ['While', 1, box()]) },
        },
        twin: { tutorial: { navigate: box() } },
        expected: { severity: 'error', callback: 'navigate', passes: ['tutorial'] },
    },
    {
        code: 'invalid-engine',
        how: 'a call with too few arguments',
        faulty: { note: { terminate: ['Lerp', 0, 1] } },
        twin: { note: { terminate: ['Lerp', 0, 1, 0.5] } },
        expected: { severity: 'error', archetype: 'Note', callback: 'terminate' },
    },
    {
        code: 'never-judged',
        how: 'a blocked spawn queue',
        faulty: { spark: { spawnOrder: 1.7, shouldSpawn: 0 }, extra: ['Spark'] },
        twin: { spark: { spawnOrder: 99, shouldSpawn: 0 }, extra: ['Spark'] },
        expected: {
            severity: 'error',
            archetype: 'Spark',
            callback: 'shouldSpawn',
            entity: 5,
            entities: [3, 4],
        },
    },
    {
        code: 'never-judged',
        how: 'a note that leaves only when hit',
        faulty: { note: { updateParallel: box() } },
        twin: {
            note: { updateParallel: when(['Greater', time, ['Add', beat, 2]], despawn) },
            watchNote: {},
        },
        expected: { archetype: 'Note', entity: 1, count: 4, reproduce: 'untouched' },
    },
    {
        code: 'illegal-write',
        how: 'level memory in a parallel callback',
        faulty: { note: { terminate: ['Set', 2000, 0, 1] } },
        twin: { note: { updateSequential: ['Set', 2000, 0, 1] } },
        expected: { archetype: 'Note', callback: 'terminate', entity: 1, count: 4 },
    },
    {
        code: 'illegal-write',
        how: 'only under a third finger',
        faulty: {
            stage: { touch: when(['Greater', ['Get', 1001, 3], 2], ['Set', 2001, 0, 1]) },
        },
        twin: { stage: { touch: when(['Greater', ['Get', 1001, 3], 2], ['Set', 2000, 0, 1]) } },
        expected: { callback: 'touch', passes: ['random'] },
    },
    {
        code: 'non-finite-draw',
        how: 'a division by zero in one frame',
        faulty: stageDraws(box({ z: ['Divide', -1, ['Subtract', time, 0.5]], x: 1 })),
        twin: stageDraws(
            box({
                z: ['Divide', -1, ['Subtract', time, 0.5]],
                x: 1,
                alpha: ['NotEqual', time, 0.5],
            }),
        ),
        expected: {
            archetype: 'Stage',
            time: 0.5,
            count: 1,
            message: expect.stringContaining('z = -Infinity'),
            picture: 'picture',
        },
    },
    {
        code: 'non-finite-draw',
        how: 'a broken skin transform',
        faulty: { stage: { updateSequential: ['Set', 1003, 3, ['Divide', 0, 0]] } },
        twin: { stage: { updateSequential: ['Set', 1003, 3, 0.5] } },
        expected: { message: 'cell 3 of the skin transform is NaN' },
    },
    {
        code: 'z-fighting',
        how: 'two sprites that overlap',
        faulty: stageDraws(box(), box({ sprite: 1, x: 0.19 })),
        twin: stageDraws(
            box(),
            box({ sprite: 1, x: 0.2 }),
            box({ x: -0.1 }),
            box({ sprite: 1, alpha: 0 }),
            box({ x: 3 }),
            box({ sprite: 1, x: 3 }),
            [...box({ sprite: 1 }), 1],
        ),
        expected: {
            archetype: 'Stage',
            callback: 'updateParallel',
            picture: 'picture',
            passes: ['untouched', 'random'],
        },
    },
    {
        code: 'z-fighting',
        how: 'a curve that bends into a sprite',
        faulty: stageDraws(curve(10), box({ sprite: 1, x: 0.5 })),
        twin: stageDraws(curve(10), box({ sprite: 1, x: 0 })),
        expected: { archetype: 'Stage' },
    },
    {
        code: 'z-fighting',
        how: 'a note over the stage',
        faulty: stageDraws(box({ sprite: 1, z: 2 })),
        twin: stageDraws(box({ sprite: 1, z: 2, x: 0.5 })),
        expected: {
            message: expect.stringContaining(
                '"first" (Note.updateParallel, entity 3) at the same z, 2,',
            ),
        },
    },
    {
        code: 'unknown-archetype',
        how: 'a misspelt name',
        faulty: { extra: ['Sprak'] },
        twin: { extra: ['Spark'] },
        expected: { archetype: 'Sprak', entity: 5 },
    },
    {
        code: 'dangling-ref',
        how: 'a name that no entity has',
        faulty: { extra: [{ archetype: 'Note', data: { '#BEAT': 3, next: 'at 9' } }] },
        twin: { extra: [{ archetype: 'Note', data: { '#BEAT': 3, next: 'at 1' } }] },
        expected: { archetype: 'Note', entity: 5 },
    },
    {
        code: 'missing-sprite',
        how: 'a draw with no check',
        faulty: stageDraws(box({ sprite: 2 })),
        twin: stageDraws(box({ sprite: ['If', ['HasSkinSprite', 2], 2, -1] })),
        expected: {
            message: 'sprite "missing" is drawn, but "skin" lacks it',
            picture: 'picture',
        },
    },
    {
        code: 'missing-clip',
        how: 'a sound with no check',
        faulty: onStart(['Play', 2, 0]),
        twin: onStart(when(['HasEffectClip', 2], ['Play', 2, 0])),
        expected: { archetype: 'Stage', callback: 'initialize' },
    },
    {
        code: 'missing-particle',
        how: 'an effect with no check',
        faulty: onStart(['SpawnParticleEffect', 2, ...corners, 1, 0]),
        twin: onStart(['SpawnParticleEffect', 1, ...corners, 1, 0]),
        expected: { archetype: 'Stage', callback: 'initialize' },
    },
    {
        code: 'late-sound',
        how: 'a sound scheduled 0.2 s ahead',
        faulty: { note: { terminate: ['PlayScheduled', 0, ['Add', beat, 0.2], 0] } },
        twin: { note: { initialize: ['PlayScheduled', 0, beat, 0] } },
        expected: { archetype: 'Note', callback: 'terminate' },
    },
    {
        code: 'bucket-unset',
        how: 'windows that are never set',
        faulty: { stage: stageWith(setScore()), watchStage: stageWith(setScore()) },
        expected: { archetype: 'Note', entity: 1, count: 4 },
    },
    {
        code: 'bucket-mismatch',
        how: 'windows in seconds, values in milliseconds',
        faulty: { stage: stageWith(setWindows(1)), watchStage: stageWith(setWindows(1)) },
        twin: {
            stage: stageWith(setWindows(1), setScore()),
            watchStage: stageWith(setWindows(1), setScore()),
            note: { touch: judgeTap({ scale: 1 }) },
            watchNote: { preprocess: watchInput({ scale: 1 }) },
        },
        expected: { message: expect.stringContaining('perfect window is -0.04 to 0.04') },
    },
    {
        code: 'bucket-mismatch',
        how: 'windows in milliseconds, values in seconds',
        faulty: {
            beats: manyBeats,
            note: { touch: judgeTap({ scale: 1 }) },
            watchNote: { preprocess: watchInput({ scale: 1 }) },
        },
        expected: {
            message: expect.stringContaining('inside its perfect window of -40 to 40'),
        },
    },
    {
        code: 'entity-pile-up',
        how: 'effects that never despawn',
        faulty: { beats: [1, 22], stage: sparkEachFrame },
        twin: {
            beats: [1, 22],
            stage: sparkEachFrame,
            spark: {
                updateParallel: when(['Greater', time, ['Add', ['Get', 4000, 0], 8]], despawn),
            },
        },
        expected: { archetype: 'Spark' },
    },
    {
        code: 'entity-pile-up',
        how: 'one left behind by each note',
        faulty: { beats: manyBeats, note: { terminate: ['Spawn', 2] } },
        twin: { beats: manyBeats, extra: Array(500).fill('Spark') },
        expected: { archetype: 'Spark' },
    },
    {
        code: 'unhittable-note',
        how: 'a hitbox that is off the screen',
        faulty: {
            note: {
                touch: judgeTap({
                    only: ['Or', ['NotEqual', beat, 2], ['Greater', ['Get', 1002, 5], 50]],
                }),
            },
        },
        twin: {
            note: {
                touch: judgeTap({
                    only: ['Or', ['NotEqual', beat, 2], ['Greater', ['Get', 1002, 5], 1]],
                }),
            },
        },
        expected: { archetype: 'Note', entity: 3, time: 2, entities: [3], picture: 'picture' },
    },
    ...Object.entries({
        'the arcade score': {
            beats: manyBeats.slice(0, 20),
            watchStage: stageWith(setWindows(), setScore(0.5)),
        },
        'the final life': {
            watchStage: stageWith(setWindows(), setScore(), ['Set', 2005, 6, 500]),
        },
        'the perfect window of bucket 0': {
            watchStage: stageWith(setWindows(500), setScore()),
        },
        "the note's bucket is": { watchNote: { preprocess: watchInput({ bucket: -1 }) } },
        "the note's bucket value": { watchNote: { preprocess: watchInput({ scale: -1000 }) } },
        "the note's time": {
            watchNote: { preprocess: watchInput({ at: ['Add', beat, 0.7] }) },
            beats: [1, 3],
        },
        hasInput: { watchNote: { hasInput: false } },
    }).map(([how, faulty]) => ({
        code: 'watch-mismatch',
        how,
        faulty,
        expected: { mode: 'watch', message: expect.stringContaining(how) },
    })),
    {
        code: 'frame-rate-dependent',
        how: 'a note that lives for a number of frames',
        faulty: {
            note: {
                updateParallel: when(['Greater', ['IncrementPost', 4000, 0], 75], despawn),
            },
        },
        twin: {
            note: {
                updateParallel: when(
                    ['Greater', ['SetAdd', 4000, 0, ['Get', 1001, 1]], 1.25],
                    despawn,
                ),
            },
        },
        expected: {
            archetype: 'Note',
            count: 4,
            message: 'the same touches give perfect at 30 fps, perfect at 60 fps, miss at 240 fps',
        },
    },
]

/** The passes in which each code can show, where a play with no input is not enough. */
const passesFor = {
    'runaway-callback': ['untouched', 'preview'],
    'limit-exceeded': ['tutorial'],
    'illegal-write': ['untouched', 'random'],
    'z-fighting': ['untouched', 'random'],
    'bucket-unset': ['bot'],
    'bucket-mismatch': ['human'],
    'unhittable-note': ['bot'],
    'watch-mismatch': ['watch'],
    'frame-rate-dependent': ['frame-rates'],
}

describe.each(cases)('$code: $how', ({ code, faulty, twin, expected }) => {
    const passes = passesFor[code] ?? ['untouched']

    test('is found once', async () => {
        const { diagnostics } = await run(faulty, { passes })
        expect(diagnostics.filter((each) => each.code === code)).toMatchObject([expected])
    })

    if (twin) {
        test('is not found in the twin', async () => {
            expect((await run(twin, { passes })).diagnostics).toEqual([])
        })
    }
})

test("a sound engine gets every pass, and the bot's play is the report", async () => {
    const report = await run({ beats: manyBeats, note: takesOneTouch })
    expect(report.passes.map(({ name }) => name)).toEqual(
        passNames.filter((name) => name !== 'baseline'),
    )
    expect(report.diagnostics).toEqual([])
    expect(report.result).toMatchObject({ grade: 'allPerfect', perfect: 80 })
    expect(report.costs).toContainEqual({
        archetype: 'Stage',
        callback: 'updateParallel',
        calls: report.frames,
        ms: expect.any(Number),
    })

    const [{ bins, ...histogram }] = report.buckets
    expect(histogram).toMatchObject({ archetypes: ['Note'], unit: 'ms', from: -150, to: 150 })
    // A bin is 300 / 31 ms wide, so only bins 11 to 19 reach into the Perfect window of 40 ms.
    expect([...bins.perfect.slice(0, 11), ...bins.perfect.slice(20)]).toEqual(Array(22).fill(0))
    expect(bins.great.slice(12, 19)).toEqual(Array(7).fill(0))
    expect(Math.max(...bins.great)).toBeGreaterThan(0)
})

test('the passes of modes that an engine lacks are left out', async () => {
    const level = tapLevel({ note: takesOneTouch })
    level.engine = { ...level.engine, watch: undefined, tutorial: undefined }
    const report = await testLevel(level, {
        setup: { backend: backendFor(level.engine) },
        reproduce: String,
    })
    expect(report.passes.map(({ name }) => name)).toEqual(
        passNames.filter((name) => !['watch', 'autoplay', 'tutorial', 'baseline'].includes(name)),
    )
    expect(report.diagnostics).toEqual([])
})

test.each([
    [['missing-clip'], ['missing-sprite'], 1],
    [['missing-sprite:Stage', 'missing-clip'], [], 2],
    [['missing-sprite:Note'], ['missing-clip', 'missing-sprite'], 0],
])('the rules %j leave %j', async (ignore, left, silenced) => {
    const stage = { initialize: ['Play', 2, 0], updateParallel: box({ sprite: 2 }) }
    const report = await run({ stage }, { ignore, passes: ['untouched', 'random'] })
    expect(report.diagnostics.map(({ code }) => code)).toEqual(left)
    expect(report.silenced).toBe(silenced)
})
