import { expect, test } from 'vitest'
import { chartBounds } from './chart-image.ts'

const pixels = (size, limit) => {
    const chart = { canvas: { direction: 'leftToRight', size }, conditions: { aspect: 2 } }
    const { width, height, scale } = chartBounds(chart, limit)
    return [width * scale, height * scale].map(Math.round)
}

test('a chart is at least a screen long, and shrinks to the side or the area allowed', () => {
    expect(pixels(0, { side: 1e9, area: 1e9 })).toEqual([2160, 1080])
    expect(pixels(200, { side: 10_000, area: 1e9 })).toEqual([10_000, 100])
    expect(pixels(200, { side: 10_000, area: 250_000 })).toEqual([5000, 50])
})
