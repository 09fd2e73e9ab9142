import { describe, expect, test } from 'vitest'
import { CurvedEdge, drawStride, particleStride } from '../runtime/frame.ts'
import { backendNames } from './backend.ts'
import { evaluate, LevelMemory, now, playSketch } from './evaluate.fixture.ts'

const quad = [1, 2, 3, 4, 5, 6, 7, 8]

describe.each(backendNames)('on %s', (backend) => {
    test('a draw takes up to four z values, after its alpha', async () => {
        const { session } = await evaluate(backend, [
            ['Draw', 1, ...quad, 9, 0.5, 10, 11, 12],
            ['Draw', 0, ...quad, 9, 0.5],
        ])
        const { cells, count } = session.frame.draws
        expect(count).toBe(2)
        expect([...cells.subarray(0, 14)]).toEqual([1, ...quad, 9, 10, 11, 12, 0.5])
        expect([...cells.subarray(drawStride, drawStride + 14)]).toEqual([
            0,
            ...quad,
            9,
            0,
            0,
            0,
            0.5,
        ])
        expect(session.machine.siteOf(cells[14])).toEqual({
            archetype: 'Probe',
            callback: 'updateSequential',
            entity: 0,
            time: 0,
        })
    })

    test.each([
        ['L', CurvedEdge.left, [0.5, -1]],
        ['R', CurvedEdge.right, [0.5, -1]],
        ['B', CurvedEdge.bottom, [0.5, -1]],
        ['T', CurvedEdge.top, [0.5, -1]],
        ['LR', CurvedEdge.leftRight, [0.5, -1, 2, 3]],
        ['BT', CurvedEdge.bottomTop, [0.5, -1, 2, 3]],
    ])('DrawCurved%s takes its extra z values after the curve', async (suffix, edge, controls) => {
        const { session } = await evaluate(backend, [
            [`DrawCurved${suffix}`, 1, ...quad, 9, 0.5, 6.7, ...controls, 10],
        ])
        const { cells, curves } = session.frame.draws
        expect([...cells.subarray(9, 14), cells[15]]).toEqual([9, 10, 0, 0, 0.5, 1])
        expect([...curves.subarray(0, 2 + controls.length)]).toEqual([edge, 6, ...controls])
    })

    test('a clip keeps its distance from plays before and after it', async () => {
        const { session } = await evaluate(backend, [
            ['Play', 0, 0.25],
            ['Play', 0, 0.25],
            ['Play', 1, 0.25],
            ['Play', 2, 0],
            ['Play', -1, 0],
            ['PlayScheduled', 0, 2, 0.25],
            ['PlayScheduled', 0, 1.875, 0.25],
            ['PlayScheduled', 0, 2.125, 0.25],
            ['PlayScheduled', 0, 2.25, 0.25],
        ])
        expect(session.frame.sounds).toEqual([
            { type: 'play', clip: 0 },
            { type: 'play', clip: 1 },
            { type: 'play', clip: 0, time: 2 },
            { type: 'play', clip: 0, time: 2.25 },
        ])
        expect(session.machine.warnings.list).toMatchObject([
            { code: 'missing-clip', archetype: 'Probe' },
        ])
    })

    test('loops have distinct ids, and unknown ones are ignored', async () => {
        const { session } = await evaluate(backend, [
            ['StopLooped', ['PlayLooped', 0]],
            ['StopLoopedScheduled', ['PlayLoopedScheduled', 1, 2], 3],
            ['StopLooped', 0],
            ['StopLooped', 99],
        ])
        expect(session.frame.sounds).toEqual([
            { type: 'loop', clip: 0, loop: 1 },
            { type: 'stop', loop: 1 },
            { type: 'loop', clip: 1, loop: 2, time: 2 },
            { type: 'stop', loop: 2, time: 3 },
        ])
    })

    test('particle effects move, end and are destroyed', async () => {
        const spawn = (effect, looped) => ['SpawnParticleEffect', effect, ...quad, 1, looped]
        const archetypes = [
            {
                name: 'Sparks',
                initialize: ['Execute', spawn(0, 0), spawn(1, 1), spawn(2, 1)],
                updateParallel: [
                    'Switch',
                    now,
                    0.5,
                    ['MoveParticleEffect', 2, ...quad.toReversed()],
                    3,
                    ['DestroyParticleEffect', 2],
                ],
            },
        ]
        const session = await playSketch(backend, { play: { archetypes }, entities: ['Sparks'] })
        expect(session.step(0, []).particles.count).toBe(2)
        const { cells } = session.step(0.5, []).particles
        expect([...cells.subarray(particleStride, 2 * particleStride)]).toEqual([
            2,
            1,
            ...quad.toReversed(),
            0,
            1,
            1,
        ])
        expect([1, 2, 3].map((time) => session.step(time, []).particles.count)).toEqual([1, 1, 0])
    })

    test('random values cover their range, and follow the seed', async () => {
        const draw = async (seed, expression) => {
            const updateSequential = [
                'While',
                ['Less', ['IncrementPre', LevelMemory, 0], 600],
                ['DebugLog', expression],
            ]
            const session = await playSketch(
                backend,
                { play: { archetypes: [{ name: 'Dice', updateSequential }] }, entities: ['Dice'] },
                { seed, debug: true },
            )
            return session.step(0, []).logs
        }
        const reals = await draw(1, ['Random', 2, 4])
        expect([Math.min(...reals), Math.max(...reals)]).toEqual([
            expect.closeTo(2.02, 1),
            expect.closeTo(3.98, 1),
        ])
        expect(await draw(1, ['Random', 2, 4])).toEqual(reals)
        expect(await draw(2, ['Random', 2, 4])).not.toEqual(reals)
        expect(new Set(await draw(1, ['RandomInteger', -1, 2]))).toEqual(new Set([-1, 0, 1]))
    })

    test.each([true, false])('the debug functions work when debug is %s', async (debug) => {
        const archetypes = [
            { name: 'Bug', updateParallel: ['Execute', ['DebugLog', 5], ['DebugPause']] },
        ]
        const session = await playSketch(
            backend,
            { play: { archetypes }, entities: ['Bug'] },
            { debug },
        )
        expect(session.step(0, [])).toMatchObject({ logs: debug ? [5] : [], pauseRequested: debug })
    })
})
