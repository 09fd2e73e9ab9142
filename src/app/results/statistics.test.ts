import { expect, test } from 'vitest'
import { histogram, measureTiming } from './statistics.ts'

const hit = (ms, judgment = 'perfect') => ({ judgment, accuracy: ms / 1000, bucketValue: ms })

test('timing leaves out misses and notes that were only held', () => {
    const timing = measureTiming([hit(-10), hit(20), hit(30), hit(80), hit(0), hit(150, 'miss')])
    expect(timing).toMatchObject({ median: 25, early: 1, late: 3, count: 4 })
    expect(timing.spread).toBeCloseTo(Math.sqrt((1600 + 100 + 0 + 2500) / 4))
    expect(measureTiming([hit(150, 'miss')])).toBeUndefined()
})

test('a histogram spans the widest window, ends included', () => {
    const windows = { perfect: [-20, 20], great: [-50, 50], good: [-80, 100] }
    const notes = [hit(-100), hit(0), hit(19), hit(21), hit(100), hit(100, 'miss'), hit(NaN)]
    expect(histogram(notes, windows, 5)).toEqual({ min: -100, max: 100, bins: [1, 0, 2, 1, 1] })
})

test('unset windows give way to the hits', () => {
    const windows = { perfect: [0, 0], great: [0, 0], good: [0, 0] }
    expect(histogram([hit(-4)], windows, 2)).toEqual({ min: -4, max: 4, bins: [1, 0] })
    expect(histogram([], windows, 2)).toEqual({ min: -1, max: 1, bins: [0, 0] })
})
