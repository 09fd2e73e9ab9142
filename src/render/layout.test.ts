import { expect, test } from 'vitest'
import { box } from '../../e2e/render-scenes.ts'
import { boxToCss, letterbox } from './layout.ts'

test('a box in the top right corner maps onto a stage with bars at its sides', () => {
    const stage = letterbox({ width: 1000, height: 400 }, 2)
    const corner = box({ anchorX: 2, anchorY: 1, pivotX: 1, pivotY: 1, width: 0.5, height: 0.25 })
    expect(boxToCss(corner, stage)).toEqual({ left: 800, top: 0, width: 100, height: 50 })
})

test('a box turns counter-clockwise about its pivot', () => {
    const turned = box({ pivotX: 0, pivotY: 0, width: 1, height: 0.5, rotation: 90 })
    const { left, top, width, height } = boxToCss(turned, letterbox({ width: 200, height: 200 }, 1))
    expect([left, top, width, height].map(Math.round)).toEqual([50, 0, 50, 100])
})
