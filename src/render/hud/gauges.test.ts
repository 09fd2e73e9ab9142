import { expect, test } from 'vitest'
import { frameOf } from '../../../e2e/render-scenes.ts'
import { gauges } from './gauges.ts'

const read = (metric, frame, notes = []) => {
    const { value, share, format } = gauges[metric]
    const session = { notes, endTime: 200 }
    return [format(value(frameOf(frame), session)), share?.(frameOf(frame), session)]
}

const standing = {
    arcadeScore: 345_678,
    accuracyScore: 392_000,
    life: 250,
    perfect: 30,
    great: 5,
    good: 3,
    miss: 2,
}

test.each([
    ['arcade', '345678', 0.345678],
    ['arcadePercentage', '34.56%', 0.345678],
    ['accuracy', '392000', 0.392],
    ['accuracyPercentage', '98.00%', 0.98],
    ['life', '250', 0.25],
    ['perfect', '30', 0.3],
    ['perfectPercentage', '75.00%', 0.75],
    ['greatGoodMiss', '10', 0.1],
    ['greatGoodMissPercentage', '25.00%', 0.25],
    ['miss', '2', 0.02],
    ['missPercentage', '5.00%', 0.05],
    ['time', '1:05', 0.325],
])('%s shows %s after 40 of 100 notes', (metric, text, share) => {
    expect(read(metric, { time: 65, standing })).toEqual([text, expect.closeTo(share, 4)])
})

test('a flawless start shows 100%, although the score is truncated', () => {
    const flawless = { accuracyScore: 1001, perfect: 1, totalCount: 999 }
    expect(read('accuracyPercentage', {})[0]).toBe('100.00%')
    expect(read('accuracyPercentage', { standing: flawless })[0]).toBe('100.00%')
})

test('the heatmap shows the mean error of recent hits, without misses', () => {
    const notes = [
        { judgment: 'perfect', accuracy: -0.01 },
        { judgment: 'miss', accuracy: 0.5 },
        { judgment: 'great', accuracy: 0.06 },
    ]
    expect(read('errorHeatmap', {}, notes)[0]).toBe('+25ms')
    expect(read('errorHeatmap', {})[0]).toBe('0ms')
})
