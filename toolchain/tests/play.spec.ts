import { describe, expect, test } from 'vitest'
import { loadLevel, startPlay } from '../../src/testing-api/index.ts'
import { sourceOf } from '../builds.ts'
import { cases, mixedLife, mixedResult, placesOf, sprites, startMixedPlay } from './cases.ts'

describe.each(cases)('play mode, $title', (subject) => {
    const { build, level, backend } = subject

    test('gives each note its judgment, accuracy and bucket value', async () => {
        const play = await startMixedPlay(subject)
        play.runToEnd()
        expect(play.notes).toMatchObject([
            { index: 1, judgment: 'perfect', accuracy: 0.03125, bucket: 0, bucketValue: 31.25 },
            { index: 2, judgment: 'perfect', accuracy: -0.03125, bucket: 0, bucketValue: -31.25 },
            { index: 3, judgment: 'great', accuracy: 0.0625, bucket: 0, bucketValue: 62.5 },
            { index: 4, judgment: 'good', accuracy: -0.125, bucket: 0, bucketValue: -125 },
            { index: 5, judgment: 'miss', accuracy: 0.25, bucket: -1 },
            { index: 6, judgment: 'perfect', accuracy: 0, bucket: 0, bucketValue: 0 },
        ])
        expect(play.result).toEqual(mixedResult)
        expect(play.diagnostics).toEqual([])
    })

    test('changes life by the rules of the engine', async () => {
        const play = await startMixedPlay(subject)
        for (const [time, life] of mixedLife) {
            play.runTo(time)
            expect(play.life, `at ${time} s`).toBe(life)
        }
    })

    test('fails a play with no touches', async () => {
        const play = await startPlay(level, { backend })
        play.runToEnd()
        expect(play.result).toMatchObject({ grade: 'fail', miss: 6, accuracyScore: 750_000 })
        expect(play.life).toBe(0)
    })

    test('follows refs through the data of other entities', async () => {
        const play = await startPlay(level, { backend })
        expect(play.entity(3).data).toEqual({
            '#BEAT': 5,
            lane: 1,
            worth: 1,
            stage: 0,
            previous: 2,
        })
        // The stage has counted no hits, found the first note at 1 s, and sorted the six lanes.
        expect(play.entity(0).sharedMemory.slice(0, 3)).toEqual([0, 1, 112_233])
    })

    test('reads and writes the shared memory of other entities', async () => {
        const play = await startMixedPlay(subject)
        play.runToEnd()
        const firstCells = [0, 1, 2, 3, 4, 5, 6].map((index) => play.entity(index).sharedMemory[0])
        // The stage counts five hits. A note's chain is one more than that of the note before it.
        expect(firstCells).toEqual([5, 1, 2, 3, 4, 0, 1])
    })

    test('exports the fields of a record by name', async () => {
        const play = await startMixedPlay(subject)
        play.runToEnd()
        expect(play.entity(2).exports).toEqual({
            'hit_position.x': 0.125,
            'hit_position.y': -0.75,
            hit_chain: 2,
        })
        expect(play.entity(5).exports).toEqual({})
    })

    test('spawns a flash with its arguments in the frame after a hit', async () => {
        const play = await startMixedPlay(subject)
        play.runTo(119 / 60)
        expect(play.judgments).toHaveLength(2)
        expect(play.entities('Flash')).toEqual([])

        play.step()
        const memories = play.entities('Flash').map(({ memory }) => memory.slice(0, 3))
        expect(memories).toEqual([[0.125, 2, 2.21875]])
        expect(placesOf(play, sprites.flash)).toEqual([[0.125, 0]])

        play.runTo(2.25)
        expect(play.entities('Flash')).toEqual([])
    })

    test('draws a note with three z values and an alpha from the ROM', async () => {
        const play = await startMixedPlay(subject)
        play.runTo(2.75)
        expect(play.draws).toMatchObject([
            { sprite: sprites.line, x1: -1, y1: -0.5625, x3: 1, y3: -0.4375, alpha: 1 },
            { sprite: sprites.note, x: 0.5, y: -0.25, z: 1, z2: -3, z3: 1, z4: 0, alpha: 0.75 },
        ])
    })

    test('answers each hit with a sound and a particle effect', async () => {
        const play = await startMixedPlay(subject)
        play.runTo(3.25)
        expect(play.particles).toMatchObject([
            { effect: '#NOTE_CIRCULAR_TAP_CYAN', x: 0.375, y: -0.5, duration: 0.5 },
        ])
        play.runToEnd()
        const clips = play.sounds.map(({ clip }) => clip)
        expect(clips).toEqual(['#PERFECT', '#PERFECT', '#GREAT', '#GOOD', '#PERFECT'])
    })

    test('reads a slider and a select option', async () => {
        const options = { spacing: 0.75, direction: 'Mirrored' }
        const play = await startPlay(level, { backend, options })
        play.runTo(0.5)
        expect(placesOf(play, sprites.note)).toEqual([[0.75, 0]])
    })

    test("uses an import's default where the level gives no value", async () => {
        const data = [{ archetype: 'Stage' }, { archetype: 'Note', data: { '#BEAT': 1 } }]
        const play = await startPlay(await loadLevel(sourceOf(build), { data }), { backend })
        expect(play.entity(1).data).toMatchObject({ lane: 0, worth: 1 })
    })

    test('gives each entity blocks of the lengths that the build declares', async () => {
        const { memory, sharedMemory } = (await startPlay(level, { backend })).entity(1)
        // A flash has the most fields of memory, and the stage has the most shared ones.
        const lengths = build.declaresLengths ? [3, 3] : [64, 32]
        expect([memory.length, sharedMemory.length]).toEqual(lengths)
    })
})
