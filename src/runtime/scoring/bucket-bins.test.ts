import { expect, test } from 'vitest'
import { binsOf, reachOf } from './bucket-bins.ts'

const hits = (...values) => values.map((bucketValue) => ({ judgment: 'good', bucketValue }))
const noWindows = { perfect: [0, 0], great: [0, 0], good: [0, 0] }

test('a histogram spans the widest window, ends included, and leaves out misses', () => {
    const notes = [...hits(-100, 0, 10, 30, 100), { judgment: 'miss', bucketValue: 500 }]
    expect(reachOf(notes, { ...noWindows, good: [-100, 80] })).toBe(100)
    expect(binsOf(notes, 100, 5)).toEqual([1, 0, 2, 1, 1])
})

test('with no windows it spans the hits, and with no hits it is still not empty', () => {
    expect([reachOf(hits(-4), noWindows), reachOf([], noWindows)]).toEqual([4, 1])
})
