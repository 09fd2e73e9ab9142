import { describe, expect, test } from 'vitest'
import { dragView, initialView, viewCentre, zoomView } from './preview-view.ts'

describe.each([
    ['leftToRight', { x: 1, y: 0 }, 16],
    ['rightToLeft', { x: -1, y: 0 }, 16],
    ['bottomToTop', { x: 0, y: 1 }, 18],
    ['topToBottom', { x: 0, y: -1 }, 18],
])('a chart that runs %s', (direction, { x, y }, end) => {
    const chart = { canvas: { direction, size: 20 }, conditions: { aspect: 2 } }
    const drag = (by) => dragView(chart, initialView, { x: -x * by, y: -y * by })

    test('follows a drag, and stops at its ends', () => {
        expect([-3, 3, 99].map((by) => drag(by).scroll)).toEqual([0, 3, end])
    })

    test('holds still under the point of a zoom', () => {
        const at = { x: 0.5, y: -0.25 }
        const under = (view) =>
            ['x', 'y'].map((axis) => viewCentre(chart, view)[axis] + at[axis] / view.zoom)
        expect(under(zoomView(chart, drag(5), 4, at))).toEqual(under(drag(5)))
    })
})
