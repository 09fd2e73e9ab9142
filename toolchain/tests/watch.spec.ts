import { describe, expect, test } from 'vitest'
import { startWatch, type Watch } from '../../src/testing-api/index.ts'
import { cases, mixedLife, mixedResult, placesOf, sprites, startMixedPlay } from './cases.ts'

describe.each(cases)('watch mode, $title', (subject) => {
    const watchReplay = async (): Promise<Watch> => {
        const play = await startMixedPlay(subject)
        play.runToEnd()
        return startWatch(play)
    }

    test('gives a replay the life and the result of its play', async () => {
        const watch = await watchReplay()
        for (const [time, life] of mixedLife) {
            watch.runTo(time)
            expect(watch.life, `at ${time} s`).toBe(life)
        }
        watch.runToEnd()
        expect(watch.result).toEqual(mixedResult)
        expect(watch.diagnostics).toEqual([])
    })

    test('imports the judgments, accuracies and exports of the play', async () => {
        const watch = await watchReplay()
        expect(watch.entity(3).data).toMatchObject({
            '#JUDGMENT': 2,
            '#ACCURACY': 0.0625,
            'hit_position.x': 0.375,
            'hit_position.y': -0.5,
            hit_chain: 3,
        })
        expect(watch.entity(5).data).toMatchObject({
            '#JUDGMENT': 0,
            '#ACCURACY': 0.25,
            hit_chain: 0,
        })
    })

    test('reads a streamed value, and iterates over a group of streams', async () => {
        const { sharedMemory } = (await watchReplay()).entity(0)
        const [hitCount, left, middle, right, flashCount] = sharedMemory
        expect({ hitCount, left, middle, right, flashCount }).toEqual({
            hitCount: 5,
            left: 1 / 32,
            middle: -1 / 32 - 1 / 8,
            right: 1 / 16 + 0,
            flashCount: 5,
        })
    })

    test('interpolates a stream of points, and holds its ends', async () => {
        const watch = await watchReplay()
        const fingerAt = (time: number): number[][] => {
            watch.seek(time)
            return placesOf(watch, sprites.finger)
        }
        expect(fingerAt(0)).toEqual([[-0.625, -0.25]])
        // This time is halfway between the first two landings.
        expect(fingerAt(1.5)).toEqual([[-0.25, -0.5]])
        // The touch at 5 s hit nothing, so only the stream knows of it.
        expect(fingerAt(5.25)).toEqual([[0.5, 0.25]])
        expect(fingerAt(6)).toEqual([[0.5, -0.5]])
    })

    test('shows each spawned flash at its exported place, also after seeking back', async () => {
        const watch = await watchReplay()
        watch.runTo(4)
        expect(placesOf(watch, sprites.flash)).toEqual([[0, 0.5]])
        watch.runTo(5.375)
        expect(placesOf(watch, sprites.flash)).toEqual([])
        watch.seek(1.125)
        expect(placesOf(watch, sprites.flash)).toEqual([[-0.625, -0.25]])
    })

    test('sounds at the time of each hit', async () => {
        const watch = await watchReplay()
        watch.runToEnd()
        expect(watch.sounds.map(({ time }) => time)).toEqual([1.03125, 1.96875, 3.0625, 3.875, 6])
    })

    test('is All Perfect without a replay, and has empty streams', async () => {
        const watch = await startWatch(subject.level, { backend: subject.backend })
        expect(watch.entity(0).sharedMemory.slice(0, 5)).toEqual([0, 0, 0, 0, 6])
        watch.runTo(4.75)
        // Life went through 510, 570 and 580, met its cap of 600, and lost the scheduled 30.
        expect(watch.life).toBe(570)
        expect(placesOf(watch, sprites.finger)).toEqual([])
        watch.runToEnd()
        expect(watch.result).toMatchObject({ grade: 'allPerfect', arcadeScore: 1_000_000 })
        expect(watch.diagnostics).toEqual([])
    })
})
