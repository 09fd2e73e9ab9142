import { describe, expect, test } from 'vitest'
import type { Level } from '../content/level.ts'
import { scriptReader } from '../replay/touch-script.ts'
import { backendFor } from '../vm/backend.ts'
import { runHeadless } from '../tester/headless.ts'
import { solve, type BotOptions } from './bot.ts'
import { levelOf, type NoteSketch } from './engines.fixture.ts'

const play = async (level: Level, options: Partial<BotOptions> = {}) => {
    const setup = { backend: backendFor(level.engine), ...options }
    const solution = await solve(level, setup)
    const rerun = async (fps = options.fps) =>
        (await runHeadless('play', level, { ...setup, script: solution.script, fps })).report
    return { ...solution, report: await rerun(), rerun }
}

const expectAllPerfect = async (level: Level, options?: Partial<BotOptions>) => {
    const played = await play(level, options)
    expect(played.unhit).toEqual([])
    expect(played.report.result.perfect).toBe(level.data.entities.length)
    return played
}

const series = (count: number, note: (i: number) => NoteSketch) =>
    Array.from({ length: count }, (_, i) => note(i))

const ring = series(9, (i) => ({
    is: 'tap',
    at: 1 + i * 0.31,
    x: Math.cos(i) * 0.5,
    y: Math.sin(i) * 0.8,
}))

const medley: NoteSketch[] = [
    { is: 'tap', at: 1, x: -0.5 },
    { is: 'tail', at: 3.21, x: 0.2, extra: 0 },
    { is: 'tap', at: 2, x: 0.7 },
    { is: 'flick', at: 4.13, x: 0.4, extra: Math.PI },
    { is: 'hold', at: 5, x: -0.3, extra: 6.37 },
    { is: 'drag', at: 7.01, x: 0.6 },
]

describe('finds the gesture for', () => {
    test('taps, on time and in the middle of each note', async () => {
        const { script } = await expectAllPerfect(levelOf(ring), { aspect: 2 })
        expect(script.touches.map(({ points }) => points[0])).toEqual(
            ring.map(({ at, x, y }) => ({
                t: expect.closeTo(at, 4),
                x: expect.closeTo(x! * 2, 3),
                y: expect.closeTo(y!, 3),
            })),
        )
    })

    test('flicks in eight directions', async () => {
        await expectAllPerfect(
            levelOf(
                series(16, (i) => ({ is: 'flick', at: 1 + i / 2, extra: (i * 3 * Math.PI) / 4 })),
            ),
        )
    })

    test('tails that want the finger of their head, with no ref to say which', async () => {
        const { script } = await expectAllPerfect(
            levelOf([
                { is: 'tap', at: 1, x: -0.5 },
                { is: 'tap', at: 1.5, x: 0.5 },
                { is: 'tap', at: 2, x: 0 },
                { is: 'tail', at: 3, x: 0.5, extra: 0 },
                { is: 'tail', at: 4, x: -0.5, extra: 1 },
            ]),
        )
        expect(script.touches.map(({ points }) => points.at(-1)!.t)).toEqual([3, 4, 2.05])
    })

    test('a tail whose head is far away, among many nearer taps', async () => {
        const taps = series(10, (i) => ({ is: 'tap', at: 1 + i / 5, x: 0.6 }))
        await expectAllPerfect(
            levelOf([
                { is: 'tap', at: 3, x: -0.8 },
                { is: 'tail', at: 3.5, x: 0.6, extra: 0 },
                ...taps,
            ]),
        )
    })

    test('holds that are one entity', async () => {
        await expectAllPerfect(
            levelOf(
                series(4, (i) => ({ is: 'hold', at: 1 + i * 2, x: i / 5, extra: 1.6 + i * 2.3 })),
            ),
        )
    })

    test('a drum roll', async () => {
        await expectAllPerfect(levelOf([{ is: 'roll', at: 1, extra: 2 }]))
    })

    test('a run of notes that need no tap, with one finger', async () => {
        const { script } = await expectAllPerfect(
            levelOf(series(12, (i) => ({ is: 'drag', at: 1 + i / 10, x: i / 20 }))),
        )
        expect(script.touches).toHaveLength(1)
    })

    test('a slide with a mine in its way', async () => {
        await expectAllPerfect(
            levelOf([
                { is: 'tap', at: 1, x: -0.5 },
                { is: 'mine', at: 2, x: 0 },
                { is: 'tail', at: 3, x: 0.5, extra: 0 },
            ]),
        )
    })

    test('a chord whose hit boxes overlap', async () => {
        const chord = [0.1, -0.1, 0].map((x): NoteSketch => ({ is: 'tap', at: 1, x }))
        await expectAllPerfect(levelOf([{ is: 'flick', at: 1, x: 0.05 }, ...chord], { reach: 0.3 }))
    })
})

describe('copes with', () => {
    const drums = series(12, (i) => ({ is: 'tap', at: 1 + i / 3, x: i % 3 ? 0.6 : -0.6, y: -0.4 }))

    test.each(['aside', 'never'] as const)(
        'notes that are drawn %s, and finds the middle of their hit box',
        async (drawn) => {
            const { script } = await expectAllPerfect(levelOf(drums, { drawn, reach: 0.3 }), {
                aspect: 2,
            })
            const errors = script.touches.map(({ points: [{ x, y }] }, i) =>
                Math.hypot(x - drums[i].x! * 2, y - drums[i].y!),
            )
            expect(Math.max(...errors)).toBeLessThan(0.1)
        },
    )

    test('a small hit box that nothing shows', async () => {
        await expectAllPerfect(
            levelOf([{ is: 'tap', at: 1, x: 0.83, y: 0.37 }], { drawn: 'never', reach: 0.06 }),
        )
    })

    test('a tiny hit box at the edge of the screen', async () => {
        await expectAllPerfect(
            levelOf([{ is: 'tap', at: 1, y: -1 }], { drawn: 'aside', reach: 0.02 }),
        )
    })

    test('an option that hides the notes, beside one that moves them', async () => {
        const { notes } = await expectAllPerfect(levelOf(ring), { aspect: 2, options: [1, 1] })
        expect(notes.map(({ action }) => action!.spot.x)).toEqual(
            ring.map(({ x }) => expect.closeTo(-2 * x!, 3)),
        )
    })

    test('an input offset at which notes are gone before their time', async () => {
        const level = levelOf(ring, { hasWatch: false })
        const { notes } = await expectAllPerfect(level, { inputOffset: -0.3 })
        expect(notes.map(({ drawnAt }) => drawnAt?.y)).toEqual(
            ring.map(({ y }) => expect.closeTo(y!, 3)),
        )
    })

    test('no watch mode', async () => {
        await expectAllPerfect(levelOf(medley, { hasWatch: false }))
    })

    test('no watch mode and no beats', async () => {
        await expectAllPerfect(levelOf(medley, { hasWatch: false, timeName: 'seconds' }))
    })

    test.each<Partial<BotOptions>>([
        { aspect: 4 / 3 },
        { options: [1, 0] },
        { inputOffset: 0.08 },
        { fps: 24 },
        { fps: 144 },
    ])('the conditions %j', async (conditions) => {
        await expectAllPerfect(levelOf(medley), conditions)
    })

    test('a level with no notes', async () => {
        expect(await play(levelOf([]))).toMatchObject({ script: { touches: [] }, unhit: [] })
    })
})

test('keeps its judgments at other frame rates', async () => {
    const { rerun } = await play(levelOf(medley))
    for (const fps of [30, 240]) expect((await rerun(fps)).result.grade).toBe('allPerfect')
})

test('gives the same answer every time, and on either back end', async () => {
    const level = levelOf(medley)
    const { script } = await play(level)
    expect(
        (await play(level, { backend: backendFor(level.engine, 'interpreter') })).script,
    ).toEqual(script)
})

test('uses ten fingers at most, and lists the notes that would take more', async () => {
    const { script, unhit } = await play(
        levelOf(
            series(12, (i) => ({ is: 'hold', at: 1, x: i / 7 - 0.8, extra: 2 })),
            { reach: 0.1 },
        ),
    )
    const fingersAt = scriptReader(script)
    expect(
        Math.max(...Array.from({ length: 180 }, (_, frame) => fingersAt(frame / 60).length)),
    ).toBe(10)
    expect(unhit).toHaveLength(2)
})

test('lists the notes that cannot be hit, and bounds its search', async () => {
    const deaf = series(60, (i) => ({ is: 'deaf', at: 1 + i / 10 }))
    let yields = 0
    const { unhit, script } = await play(levelOf([...deaf, { is: 'flick', at: 8, extra: 0 }]), {
        yieldControl: () => void yields++,
    })
    expect(unhit).toEqual(
        deaf.map(({ at }, index) => ({
            index,
            archetype: 'deaf',
            judgment: 'miss',
            time: expect.closeTo(at, 4),
        })),
    )
    expect(script.touches.at(-1)!.points[0].t).toBe(8)
    // The bot yields after every 64 frames.
    expect(yields).toBeLessThan(2000)
})

test('gives a script that provokes a fault that it met', async () => {
    const { report, unhit } = await play(
        levelOf([
            { is: 'tap', at: 1 },
            { is: 'broken', at: 3 },
        ]),
    )
    expect(report.diagnostics).toContainEqual(
        expect.objectContaining({ code: 'runaway-callback', archetype: 'broken' }),
    )
    expect(unhit.map(({ index }) => index)).toEqual([1])
})

test('reports rising progress up to 1', async () => {
    const shares: number[] = []
    await play(levelOf(ring), { onProgress: (share) => shares.push(share) })
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect(shares.length).toBeGreaterThan(ring.length)
    expect(shares.at(-1)).toBe(1)
})

test('stops when aborted', async () => {
    const controller = new AbortController()
    const onProgress = () => controller.abort(new Error('Enough'))
    await expect(play(levelOf(ring), { signal: controller.signal, onProgress })).rejects.toThrow(
        'Enough',
    )
})
