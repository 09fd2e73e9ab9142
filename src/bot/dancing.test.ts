import { describe, expect, test } from 'vitest'
import { runHeadless } from '../tester/headless.ts'
import { backendFor, forManySessions } from '../vm/backend.ts'
import { solve, type BotOptions } from './bot.ts'
import { danceOf, type DanceNote } from './dancing.fixture.ts'

/** Expects the bot's script to make every note Perfect, at the usual frame rate and at others. */
const expectAllPerfect = async (
    notes: DanceNote[],
    { hasWatch, ...options }: Partial<BotOptions> & { hasWatch?: boolean } = {},
) => {
    const level = danceOf(notes, { hasWatch })
    const setup = { backend: forManySessions(backendFor(level.engine)), ...options }
    const solution = await solve(level, setup)
    expect(solution.unhit).toEqual([])
    for (const fps of [30, 60, 240]) {
        const { result } = (
            await runHeadless('play', level, { ...setup, script: solution.script, fps })
        ).report
        expect(result.perfect).toBe(notes.filter(({ is }) => is !== 'ribbon').length)
    }
    return solution
}

const holds = (is: DanceNote['is']): DanceNote[] => [
    { is, at: 1, length: 1.5, x: 0.3, a: 0.6 },
    { is, at: 3, length: 1.3, x: -0.4, a: -0.4, b: 0.4 },
]

describe('follows', () => {
    test.each(['ball', 'dotted', 'shy', 'lenient'] as const)(
        'a %s hold along a line and around a loop',
        async (is) => {
            const { script } = await expectAllPerfect(holds(is))
            expect(script.touches).toHaveLength(2)
        },
    )

    test('a hold that moves after others of its archetype that did not', async () => {
        await expectAllPerfect([
            { is: 'ball', at: 1, length: 0.6 },
            { is: 'ball', at: 2, length: 0.7 },
            { is: 'ball', at: 3, length: 1.4, a: 0.5 },
        ])
    })

    test('two holds that cross, with no watch mode', async () => {
        await expectAllPerfect(
            [
                { is: 'ball', at: 1, length: 2, x: -0.3, a: 0.7 },
                { is: 'ball', at: 1, length: 2, x: 0.3, a: -0.7 },
            ],
            { hasWatch: false },
        )
    })

    test('a curved ribbon from a head to a tail', async () => {
        await expectAllPerfect(
            [0.7, -0.5].flatMap((a, i): DanceNote[] => [
                { is: 'tap', at: 1 + 2 * i, name: `head ${i}` },
                {
                    is: 'ribbon',
                    at: 1 + 2 * i,
                    length: 1.5,
                    a,
                    name: `ribbon ${i}`,
                    head: `head ${i}`,
                },
                { is: 'ribbonEnd', at: 2.5 + 2 * i, head: `head ${i}`, tail: `ribbon ${i}` },
            ]),
        )
    })

    test.each([0.2, -0.2])('a hold at an input offset of %d', async (inputOffset) => {
        await expectAllPerfect(holds('ball'), { inputOffset })
    })

    test('a hold in a stretch, from a hint', async () => {
        const level = danceOf(holds('ball'))
        const backend = backendFor(level.engine)
        const hint = await solve(level, { backend })
        const stretches = [hint.notes[1].stretch]
        expect(await solve(level, { backend, hint, stretches })).toMatchObject({
            noteCount: 1,
            unhit: [],
        })
    })
})

describe('turns', () => {
    test('spinners either way', async () => {
        await expectAllPerfect(
            [1, -1, -1, 1].map((a, i) => ({
                is: 'spinner',
                at: 1 + 2 * i,
                length: 1 + i / 5,
                x: i / 4,
                a,
                b: 0.3,
            })),
        )
    })

    test.each([0.1, 0.6])('a spinner whose ring has a radius of %d', async (b) => {
        await expectAllPerfect([{ is: 'spinner', at: 1, length: 2.5, y: 0, a: -1, b }])
    })
})

describe('puts two fingers on', () => {
    test.each(['double', 'pads', 'wide', 'pinch', 'doubleHold'] as const)(
        'a %s note',
        async (is) => {
            const length = is === 'doubleHold' ? 0.7 : 0
            const { script, notes } = await expectAllPerfect([
                { is: 'tap', at: 0.5 },
                { is, at: 1, x: 0.4, length },
                { is, at: 2, x: -0.3, y: 0.2, length },
            ])
            expect(script.touches).toHaveLength(5)
            expect(notes.map(({ touches }) => touches)).toEqual([[0], [1, 2], [3, 4]])
        },
    )

    test('only those notes of an archetype that need them', async () => {
        const { notes } = await expectAllPerfect(
            [0, 0, 1, 0, 1].map((a, i) => ({ is: 'maybeDouble', at: 1 + i / 2, a })),
        )
        expect(notes.map(({ touches }) => touches.length)).toEqual([1, 1, 2, 1, 2])
    })

    test('a slide, from its head to its tail', async () => {
        const { script } = await expectAllPerfect([
            { is: 'double', at: 1, name: 'head' },
            { is: 'doubleEnd', at: 2, x: 0.6, head: 'head' },
        ])
        expect(script.touches).toHaveLength(2)
    })
})
