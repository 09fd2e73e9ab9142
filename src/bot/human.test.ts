import { expect, test } from 'vitest'
import { formatTouchScript, parseTouchScript, type TouchScript } from '../replay/touch-script.ts'
import { humanise } from './human.ts'

const scriptOf = (length: number): TouchScript => ({
    version: 1,
    touches: Array.from({ length: 2000 }, (_, i) => ({
        points: [0, length / 2, length].map((t) => ({ t: i * 10 + t, x: i, y: 0 })),
    })),
})
const taps = scriptOf(0.0625)

test('changes nothing with no spread and no misses', () => {
    expect(humanise(taps, { seed: 1, spread: 0, missRate: 0 })).toEqual(taps)
})

test('depends on the seed alone', () => {
    const playWith = (seed: number) => humanise(taps, { seed, spread: 0.02, missRate: 0.1 })
    expect(playWith(1)).toEqual(playWith(1))
    expect(playWith(1)).not.toEqual(playWith(2))
})

test('spreads landings by the given deviation, and moves a short touch as a whole', () => {
    const { touches } = humanise(taps, { seed: 1, spread: 0.02, missRate: 0 })
    const errors = touches.map(({ points: [{ t, x }] }) => t - x * 10)
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeCloseTo(0, 2)
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeCloseTo(0.02, 2.7)
    for (const { points } of touches) expect(points[2].t - points[0].t).toBeCloseTo(0.0625, 5)
})

test('leaves out the given share of touches, and times the rest as before', () => {
    const playWith = (missRate: number) =>
        humanise(taps, { seed: 1, spread: 0.02, missRate }).touches
    const [whole, patchy] = [playWith(0), playWith(0.25)]
    expect(patchy.length / whole.length).toBeCloseTo(0.75, 1)
    expect(patchy).toEqual(patchy.map(({ points }) => whole[points[0].x]))
    expect(playWith(1)).toEqual([])
})

test('mistimes the two ends of a hold apart, and stays a valid script', () => {
    const script = humanise(scriptOf(0.5), { seed: 1, spread: 0.3, missRate: 0 })
    expect(
        new Set(script.touches.map(({ points }) => (points[2].t - points[0].t).toFixed(2))).size,
    ).toBeGreaterThan(20)
    expect(parseTouchScript(new TextEncoder().encode(formatTouchScript(script)), 'script')).toEqual(
        script,
    )
})
