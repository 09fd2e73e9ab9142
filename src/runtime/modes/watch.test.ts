import { describe, expect, test } from 'vitest'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { EntityData, EntityMemory, Info, now, Update } from '../../vm/evaluate.fixture.ts'
import { startWatch } from './watch.ts'

const log = (...values) => ['Execute', ...values.map((value) => ['DebugLog', value])]
const data = (cell) => ['Get', EntityData, cell]
const skip = ['Get', Update, 3]
const particle = (looped) => ['SpawnParticleEffect', 0, 0, 0, 0, 0, 0, 0, 0, 0, 9, looped]

const note = {
    name: 'Note',
    hasInput: true,
    imports: ['at', '#JUDGMENT', '#ACCURACY', 'slip'],
    preprocess: ['Execute', ['Set', 4004, 0, data(0)], ['Set', 2004, 0, 1], ['Set', 5000, 3, -100]],
    spawnTime: ['Subtract', data(0), 1],
    despawnTime: data(0),
}
const notes = [2, 4, 6].map((at) => ({ archetype: 'Note', data: { at, slip: 7 } }))

describe.each(backendNames)('on %s', (backend) => {
    const watch = (archetypes, entities, { updateSpawn = now, replay } = {}) => {
        const level = sketchLevel({ watch: { archetypes, updateSpawn }, entities })
        return startWatch(
            level,
            { backend: backendFor(level.engine, backend), debug: true },
            replay,
        )
    }

    test('an entity is active from its spawn time up to its despawn time, whichever way time runs', async () => {
        const session = await watch([note, { name: 'Timeless' }], [...notes, 'Timeless'], {
            updateSpawn: ['Subtract', 7, ['Abs', ['Subtract', now, 7]]],
        })
        const activeAt = (time) => session.step(time) && [...session.active]
        expect([0, 1, 1.9, 2, 5.5, 7, 8, 8.5, 12.5].map(activeAt)).toEqual([
            [],
            [0],
            [0],
            [],
            [2],
            [],
            [],
            [2],
            [0],
        ])
    })

    test('memory survives a respawn, and skip is set on the first frame and on a seek', async () => {
        const session = await watch(
            [
                {
                    ...note,
                    initialize: log(['IncrementPost', EntityMemory, 0], skip),
                    terminate: log(['Get', Info, 2], skip),
                },
            ],
            notes.slice(0, 1),
        )
        expect([
            session.step(1).logs.slice(),
            session.step(2).logs.slice(),
            session.step(1.5).logs.slice(),
            session.seek(3).logs,
        ]).toEqual([
            [1, 1],
            [1, 0],
            [2, 1],
            [1, 1],
        ])
    })

    test('Spawn works in preprocess alone', async () => {
        const session = await watch(
            [
                {
                    name: 'Stage',
                    preprocess: ['Spawn', 1, 3],
                    despawnTime: 9,
                    updateParallel: ['Spawn', 1, 0],
                },
                {
                    name: 'Glow',
                    preprocess: log(-1),
                    spawnTime: ['Get', EntityMemory, 0],
                    despawnTime: 9,
                    updateParallel: log(5),
                },
            ],
            ['Stage'],
        )
        expect([0, 1, 3, 4].map((time) => [...session.step(time).logs])).toEqual([[], [], [5], [5]])
    })

    test('autoplay scores a Perfect at each target time, also after a seek', async () => {
        const session = await watch([note], notes)
        session.step(0)
        expect(session.step(4)).toMatchObject({
            judged: [{ index: 0 }, { index: 1 }],
            standing: { combo: 2, arcadeScore: 666_666 },
        })
        expect(session.seek(2.5)).toMatchObject({
            judged: [],
            standing: { combo: 1, last: { time: 2 } },
        })
        session.seek(9)
        expect(session.result()).toMatchObject({
            grade: 'allPerfect',
            arcadeScore: 1e6,
            accuracyScore: 1e6,
        })
    })

    test('a replay reaches the engine and the score; notes that it never reached stay 0', async () => {
        const replay = {
            notes: [
                { index: 1, judgment: 'miss', accuracy: 0.5, time: 4.5 },
                { index: 0, judgment: 'great', accuracy: -0.25, time: 1.75 },
            ],
            exports: new Map([[0, new Map([['slip', 3]])]]),
            streams: new Map([[-2, { keys: [0, 2], values: [0, 10] }]]),
        }
        const preprocess = ['Execute', note.preprocess, log(data(1), data(2), data(3))]
        const stage = {
            name: 'Stage',
            preprocess: [
                'Execute',
                ['StreamSet', -2, 1, 99],
                log(['StreamGetValue', -2, 1], ['Get', 1000, 4]),
            ],
        }
        const session = await watch([{ ...note, preprocess }, stage], [...notes, 'Stage'], {
            replay,
        })
        expect(session.step(0).logs).toEqual([2, -0.25, 3, 0, 0.5, 7, 0, 0, 7, 5, 1])
        expect(session.step(9).standing).toMatchObject({
            great: 1,
            miss: 1,
            totalCount: 3,
            life: 900,
        })
        expect(session.seek(4).standing).toMatchObject({ combo: 1, miss: 0, life: 1000 })
    })

    test('a seek re-arms scheduled sounds, and ends all particle effects, even the looped', async () => {
        const session = await watch(
            [
                {
                    name: 'Stage',
                    despawnTime: 9,
                    preprocess: ['PlayScheduled', 0, 3, 0.1],
                    initialize: ['Execute', particle(0), particle(1), ['Play', 1, 0]],
                    updateParallel: ['And', ['Equal', now, 2], ['PlayScheduled', 1, 4, 0.1]],
                },
            ],
            ['Stage'],
        )
        const [prepared, late] = [
            { type: 'play', clip: 0, time: 3 },
            { type: 'play', clip: 1, time: 4 },
        ]
        expect(session.step(1)).toMatchObject({ sounds: [prepared], particles: { count: 2 } })
        expect(session.step(2).sounds).toEqual([late])
        expect(session.seek(0)).toMatchObject({
            skipped: true,
            sounds: [prepared],
            particles: { count: 0 },
        })
        expect(session.step(2).sounds).toEqual([late])
    })
})
