import { describe, expect, test } from 'vitest'
import { backendNames } from '../../vm/backend.ts'
import {
    Despawn,
    EntityData,
    EntityMemory,
    Info,
    Input,
    LevelData,
    LevelMemory,
    now,
    playSketch,
    Shared,
    Update,
} from '../../vm/evaluate.fixture.ts'
import { stateOf } from '../../vm/random-graphs.fixture.ts'

const log = (...values) => ['Execute', ...values.map((value) => ['DebugLog', value])]
const index = ['Get', Info, 0]
const data = (cell) => ['Get', EntityData, cell]
const finger = (fields) => ({
    id: 1,
    st: 0,
    sx: 0,
    sy: 0,
    t: 0,
    x: 0,
    y: 0,
    ended: false,
    ...fields,
})

describe.each(backendNames)('on %s', (backend) => {
    const play = (archetypes, entities, setup, more) =>
        playSketch(backend, { play: { archetypes }, entities, ...more }, { debug: true, ...setup })

    test('the eight callbacks run in their order, and touch only with a finger down', async () => {
        const session = await play(
            [
                {
                    name: 'A',
                    preprocess: log(1),
                    spawnOrder: log(2),
                    shouldSpawn: ['Execute', log(3), 1],
                    initialize: log(4),
                    updateSequential: log(5),
                    touch: ['Execute', log(6), ['Set', Despawn, 0, 1]],
                    updateParallel: log(7),
                    terminate: log(8, ['Get', Info, 2]),
                },
            ],
            ['A'],
        )
        expect(session.step(0, []).logs).toEqual([1, 2, 3, 4, 5, 7])
        expect(session.step(1, [finger({ ended: true })]).logs).toEqual([5, 6, 7, 8, 1])
        expect(session.step(2, []).logs).toEqual([])
    })

    test('a lower order goes first; ties keep level order in preparation and spawn order in a frame', async () => {
        const common = {
            imports: ['at'],
            preprocess: log(index),
            spawnOrder: data(0),
            shouldSpawn: ['GreaterOr', now, data(0)],
            updateSequential: log(index),
        }
        const session = await play(
            [
                { ...common, name: 'Plain' },
                { ...common, name: 'Eager', orders: { preprocess: -1, updateSequential: -1 } },
            ],
            [
                { archetype: 'Plain', data: { at: 1 } },
                { archetype: 'Plain', data: { at: 0 } },
                { archetype: 'Eager', data: { at: 2 } },
            ],
        )
        expect(session.step(0, []).logs).toEqual([2, 0, 1, 1])
        expect(session.step(2, []).logs).toEqual([2, 1, 0])
    })

    test('the head of the spawn queue holds up the rest', async () => {
        const session = await play(
            [{ name: 'Slow', shouldSpawn: ['Greater', now, 1] }, { name: 'Ready' }],
            ['Slow', 'Ready'],
        )
        session.step(0, [])
        expect([session.active, session.nextToSpawn]).toEqual([[], 0])
        session.step(2, [])
        expect(session.active).toEqual([0, 1])
    })

    test('a spawned entity arrives a frame later, with its memory and none of a level entity’s blocks', async () => {
        const session = await play(
            [
                {
                    name: 'Parent',
                    imports: ['x'],
                    initialize: ['Spawn', 1, 10, 20],
                    updateSequential: log(['Get', 4102, 0]),
                },
                {
                    name: 'Child',
                    preprocess: log(-1),
                    shouldSpawn: 0,
                    updateSequential: [
                        'Execute',
                        ['Set', Shared, 0, 5],
                        log(['Get', EntityMemory, 1], ['Get', Shared, 0], data(0), [
                            'Get',
                            Info,
                            2,
                        ]),
                        ['Set', Despawn, 0, 1],
                    ],
                },
            ],
            [{ archetype: 'Parent', data: { x: 9 } }],
        )
        expect([0, 1, 2].map((time) => [...session.step(time, []).logs])).toEqual([
            [0],
            [0, 20, 0, 0, 0],
            [0],
        ])
    })

    test('imports take defaults, values and refs; unknown keep their index', async () => {
        const session = await play(
            [
                {
                    name: 'A',
                    imports: [
                        { name: 'size', def: 4 },
                        { name: 'next', def: -1 },
                    ],
                    updateParallel: log(data(0), data(1), ['Get', 4103, 4]),
                },
            ],
            [
                { archetype: 'A', data: { next: 'last', other: 1 } },
                'Stranger',
                { archetype: 'A', name: 'last', data: { size: 0.5, next: 'gone' } },
            ],
        )
        expect(session.step(0, []).logs).toEqual([4, 2, -1, 0.5, -1, -1])
        expect(session.machine.warnings.list).toMatchObject([
            { code: 'unknown-archetype', entity: 1 },
            { code: 'dangling-ref', entity: 2 },
        ])
    })

    test('a level whose notes the engine does not know is refused', async () => {
        await expect(
            play([{ name: 'Stage' }, { name: 'Tap', hasInput: true }], ['Stage', 'Hit']),
        ).rejects.toThrow(
            'sketch: the level does not fit the engine "sketch", which knows none of its notes (Hit)',
        )
    })

    test('each block is writable only in its callbacks', async () => {
        const write = (value) => [
            'Execute',
            ...[LevelData, LevelMemory, EntityMemory].flatMap((block) => [
                ['Set', block, 0, value],
                log(['Get', block, 0]),
            ]),
        ]
        const session = await play(
            [
                {
                    name: 'A',
                    preprocess: write(1),
                    updateSequential: write(2),
                    updateParallel: write(3),
                },
            ],
            ['A'],
        )
        expect(session.step(0, []).logs).toEqual([1, 1, 1, 1, 2, 2, 1, 2, 3])
        session.step(1, [])
        expect(
            session.machine.warnings.list.map(({ code, callback, count }) => [
                code,
                callback,
                count,
            ]),
        ).toEqual([
            ['illegal-write', 'updateSequential', 2],
            ['illegal-write', 'updateParallel', 2],
            ['illegal-write', 'updateParallel', 2],
        ])
    })

    test('#SPEED multiplies every BPM, and bgmOffset moves the start', async () => {
        const options = [{ name: '#SPEED', type: 'slider', def: 1, min: 0.5, max: 2, step: 0.05 }]
        const session = await play(
            [{ name: 'A', preprocess: log(['Get', 2002, 0], ['BeatToTime', 8], ['BeatToBPM', 0]) }],
            ['A', { archetype: '#BPM_CHANGE', data: { '#BEAT': 0, '#BPM': 120 } }],
            { options: [2] },
            { options, bgmOffset: 3 },
        )
        expect(session.step(0, []).logs).toEqual([2, 2, 240])
        expect([session.speed, session.startTime]).toEqual([2, -3.5])
    })

    test('the environment, the background and the HUD settings are seeded, and the layout is read back', async () => {
        const cells = (block, count) =>
            Array.from({ length: count }, (_, cell) => ['Get', block, cell])
        const session = await play(
            [
                {
                    name: 'A',
                    preprocess: [
                        'Execute',
                        log(...cells(1000, 9), ...cells(1005, 2), ...cells(1007, 2)),
                        ['Set', 1000, 2, 0.5],
                        ['Set', 1006, 15, 0.25],
                        ['Set', 1006, 18, -1],
                    ],
                },
            ],
            ['A'],
            { aspect: 3, audioOffset: 0.25, inputOffset: 0.125 },
        )
        expect(session.step(0, []).logs).toEqual([
            1, 3, 0.25, 0.125, 0, -3, 3, -1, 1, -3, -1.5, 1, 1,
        ])
        expect(session.hud.judgment).toMatchObject({ height: 0.25, align: -1, alpha: 0 })
        expect([session.conditions.audioOffset, session.given.audioOffset]).toEqual([0.5, 0.25])
    })

    test('a touch has its delta, velocity and direction, and times less the input offset', async () => {
        const row = Array.from({ length: 15 }, (_, cell) => ['Get', 1002, cell])
        const session = await play(
            [{ name: 'A', updateSequential: log(['Get', Update, 3], ...row) }],
            ['A'],
            { inputOffset: 0.125 },
        )
        const landed = { id: 4, st: 0.75, sx: 1, sy: 0 }
        session.step(0.5, [])
        expect(session.step(1, [finger({ ...landed, t: 1, x: 1.5 })]).logs).toEqual([
            1, 4, 1, 0, 0.875, 0.625, 1.5, 0, 1, 0, 0.5, 0, 1, 0, 1, 0,
        ])
        expect(
            session.step(1.25, [finger({ ...landed, t: 1.125, x: 1.5, y: -1, ended: true })]).logs,
        ).toEqual([1, 4, 0, 1, 1, 0.625, 1.5, -1, 1, 0, 0, -1, 0, -4, 4, Math.fround(-Math.PI / 2)])
        expect(session.step(2, []).logs).toEqual(Array(16).fill(0))
    })

    const busy = () =>
        play(
            [
                {
                    name: 'Note',
                    hasInput: true,
                    imports: ['at'],
                    exports: ['luck'],
                    preprocess: [
                        'Execute',
                        ['PlayScheduled', 0, data(0), 0],
                        ['Spawn', 1, data(0)],
                    ],
                    updateSequential: [
                        'Execute',
                        ['SetAdd', LevelMemory, 0, ['Random', 0, 1]],
                        ['StreamSet', index, now, ['Get', LevelMemory, 0]],
                        ['ExportValue', 0, ['Random', 0, 1]],
                    ],
                    touch: [
                        'Execute',
                        ['Set', Input, 0, 1],
                        ['Set', Input, 1, ['Get', 1002, 9]],
                        ['Play', 1, 0.5],
                    ],
                    updateParallel: ['Set', Despawn, 0, ['GreaterOr', now, data(0)]],
                    terminate: [
                        'Execute',
                        ['Spawn', 1, 9],
                        ['SpawnParticleEffect', 0, 0, 0, 0, 0, 0, 0, 0, 0, 5, 0],
                    ],
                },
                {
                    name: 'Spark',
                    updateParallel: [
                        'Set',
                        Despawn,
                        0,
                        ['Greater', ['DecrementPost', EntityMemory, 1], -2],
                    ],
                },
            ],
            [1, 2, 3].map((at) => ({ archetype: 'Note', data: { at } })),
        )
    const run = (session, times, x) =>
        times.map((time) => session.step(time, [finger({ x: x * time })]) && stateOf(session))

    test('a snapshot can be restored any number of times, in any order', async () => {
        const session = await busy()
        run(session, [0, 1], 1)
        const early = session.snapshot()
        const first = run(session, [1.5, 2], 1)
        const late = session.snapshot()
        const rest = run(session, [2.5, 3], 1)
        session.restore(early)
        expect(run(session, [1.5, 2], 2)).not.toEqual(first)
        session.restore(late)
        expect(run(session, [2.5, 3], 1)).toEqual(rest)
        session.restore(early)
        expect(run(session, [1.5, 2], 1)).toEqual(first)
    })

    test('a restart plays the same again, with what preparation queued', async () => {
        const session = await busy()
        const first = run(session, [0, 1, 2, 3], 1)
        expect(first[0].sounds.filter(({ time }) => time)).toHaveLength(3)
        expect([...session.recordedPlay().exports.keys()]).toEqual([0, 1, 2])
        session.restart()
        expect(run(session, [0, 1, 2, 3], 1)).toEqual(first)
    })

    test('practice keeps the sounds that outlast the part that it skips', async () => {
        const session = await play(
            [
                {
                    name: 'Ambience',
                    preprocess: ['PlayScheduled', 1, 9, 0],
                    initialize: [
                        'Execute',
                        ['PlayLooped', 0],
                        ['StopLooped', ['PlayLooped', 1]],
                        ['Play', 0, 0],
                        ['PlayScheduled', 0, 1, 0],
                        ['PlayScheduled', 0, 4, 0],
                    ],
                },
            ],
            ['Ambience'],
        )
        const prepared = { type: 'play', clip: 1, time: 9 }
        session.restartAt(3)
        expect(session.step(3, []).sounds).toEqual([
            prepared,
            { type: 'loop', clip: 0, loop: 1, time: session.startTime },
            { type: 'play', clip: 0, time: 4 },
        ])
        expect(session.step(3.5, []).sounds).toEqual([])

        session.restartAt(3)
        session.restart()
        const loops = session.step(-2, []).sounds.filter(({ type }) => type === 'loop')
        expect(loops.map(({ time }) => time)).toEqual([undefined, undefined])
    })

    test('practice leaves out the notes that it passed', async () => {
        const session = await busy()
        session.restartAt(1.5)
        run(session, [1.5, 2, 3], 0)
        expect(session.result()).toMatchObject({ grade: 'allPerfect', totalCount: 2 })
        session.restart()
        expect(session.result().totalCount).toBe(3)
    })
})
