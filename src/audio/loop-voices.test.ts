import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createLoopVoices } from './loop-voices.ts'

/** Schedules one loop of clip 0 for each start and end. */
const scheduled = (spans) => {
    const voices = createLoopVoices()
    spans.forEach(([start, end], loop) => {
        voices.add({ type: 'loop', clip: 0, loop, time: start }, -2)
        if (end !== undefined) voices.add({ type: 'stop', loop, time: end }, -2)
    })
    return voices
}

const spansOf = (voices, clip = 0) => voices.voicesOf(clip).map(({ start, end }) => [start, end])

// prettier-ignore
test.each([
    ['overlap', [[1, 3], [2, 4]], [[1, 4]]],
    ['lie within each other', [[1, 5], [2, 3]], [[1, 5]]],
    ['meet', [[2, 3], [1, 2]], [[1, 3]]],
    ['miss each other by a rounding error', [[99, 100], [100.00001, 101]], [[99, 101]]],
    ['leave a gap', [[1, 2], [2.01, 3]], [[1, 2], [2.01, 3]]],
    ['are bridged by a third', [[1, 2], [3, 4], [2, 3]], [[1, 4]]],
    ['never stop', [[1], [2, 3]], [[1, Infinity]]],
    ['stop before they start', [[2, 1], [3, 3]], []],
])('the voices of loops that %s', (_, loops, expected) => {
    expect(spansOf(scheduled(loops))).toEqual(expected)
})

test('immediate loops take the time of their frame, and clips do not merge', () => {
    const voices = createLoopVoices()
    expect(voices.add({ type: 'loop', clip: 4, loop: 1 }, 1)).toBe(4)
    voices.add({ type: 'loop', clip: 5, loop: 2 }, 1.5)
    expect(voices.add({ type: 'stop', loop: 1 }, 2)).toBe(4)
    voices.add({ type: 'loop', clip: 4, loop: 3 }, 2)
    voices.add({ type: 'stop', loop: 3, time: 3 }, 2)
    expect(voices.clips().map((clip) => spansOf(voices, clip))).toEqual([
        [[1, 3]],
        [[1.5, Infinity]],
    ])
})

test('the earliest stop of a loop holds, and a stop of an unknown loop does nothing', () => {
    const voices = scheduled([[1, 5]])
    expect(voices.add({ type: 'stop', loop: 0, time: 6 }, 0)).toBeUndefined()
    expect(voices.add({ type: 'stop', loop: 9 }, 2)).toBeUndefined()
    voices.add({ type: 'stop', loop: 0 }, 3)
    expect(spansOf(voices)).toEqual([[1, 3]])
    voices.clear()
    expect([voices.clips(), voices.add({ type: 'stop', loop: 0 }, 2)]).toEqual([[], undefined])
})

const second = fc.integer({ min: 0, max: 30 })
const someLoops = fc.array(fc.tuple(second, second), { maxLength: 8 })

test('exactly one voice sounds whenever any loop does', () => {
    fc.assert(
        fc.property(someLoops, second, (loops, whole) => {
            const covers = ([start, end]) => start < whole + 0.5 && whole + 0.5 < end
            expect(spansOf(scheduled(loops)).filter(covers)).toHaveLength(+loops.some(covers))
        }),
        { seed: 1, numRuns: 500 },
    )
})

test('forgetting the past leaves the later voices whole, with their starts', () => {
    fc.assert(
        fc.property(someLoops, second, (loops, time) => {
            const voices = scheduled(loops)
            const later = spansOf(voices).filter(([, end]) => end >= time)
            voices.forgetBefore(0, time - 3)
            voices.forgetBefore(0, time)
            expect(spansOf(voices)).toEqual(later)
        }),
        { seed: 1, numRuns: 500 },
    )
})
