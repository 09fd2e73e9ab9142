import { expect, test } from 'vitest'
import { measureTiming } from './statistics.ts'

const hit = (ms, judgment = 'perfect') => ({ judgment, accuracy: ms / 1000, bucketValue: ms })

test('timing leaves out misses and notes that were only held', () => {
    const timing = measureTiming([hit(-10), hit(20), hit(30), hit(80), hit(0), hit(150, 'miss')])
    expect(timing).toMatchObject({ median: 25, early: 1, late: 3, count: 4 })
    expect(timing.spread).toBeCloseTo(Math.sqrt((1600 + 100 + 0 + 2500) / 4))
    expect(measureTiming([hit(150, 'miss')])).toBeUndefined()
})
