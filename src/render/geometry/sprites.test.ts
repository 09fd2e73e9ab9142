import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
    declaredSprites,
    drawList,
    identity,
    rect,
    skinData,
    sprite,
} from '../../../e2e/render-scenes.ts'
import { CurvedEdge } from '../../runtime/frame.ts'
import { createDrawSorter } from './draw-order.ts'
import { createQuads, quadStride } from './quads.ts'
import { createSpriteGeometry } from './sprites.ts'

const fill = (draws, matrix = identity) => {
    const quads = createQuads(1)
    createSpriteGeometry(skinData, declaredSprites)(
        drawList(draws),
        Float32Array.from(matrix),
        quads,
    )
    return quads
}

const cornersOf = ({ count, cells }) =>
    Array.from({ length: count }, (_, quad) => [
        ...cells.subarray(quad * quadStride).subarray(0, 8),
    ])

test('draws sort as a stable comparison of the four z values does', () => {
    const sort = createDrawSorter()
    const z = fc.oneof(
        fc.constantFrom(0, -0, 1, -1),
        fc.float({ noNaN: true, noDefaultInfinity: true }),
    )
    const property = fc.property(fc.array(fc.tuple(z, z, z, z), { size: 'medium' }), (zs) => {
        const expected = [...zs.keys()].toSorted(
            (a, b) => zs[a].map((value, level) => value - zs[b][level]).find(Boolean) ?? 0,
        )
        const order = sort(drawList(zs.map((each) => ({ sprite: 0, z: each }))))
        expect([...order.subarray(0, zs.length)]).toEqual(expected)
    })
    fc.assert(property, { seed: 1 })
})

test.each([
    ['a sprite that the skin lacks', { sprite: sprite.absent }],
    ['an undeclared sprite', { sprite: 99 }],
    ['a fractional sprite', { sprite: 1.5 }],
    ['a sprite that is NaN', { sprite: NaN }],
    ['an infinite corner', { quad: rect(0, 0, Infinity, 1) }],
    ['a z that is NaN', { z: [0, 0, 0, NaN] }],
    ['an infinite alpha', { alpha: Infinity }],
    ['no alpha', { alpha: 0 }],
    ['a control point that is NaN', { curve: [CurvedEdge.left, 4, NaN, 0] }],
])('a draw with %s is skipped, and its neighbours are not', (_, fault) => {
    const sound = { sprite: sprite.red, quad: rect(1, 2, 3, 4) }
    expect(cornersOf(fill([sound, { ...sound, ...fault }, sound]))).toEqual([
        sound.quad,
        sound.quad,
    ])
})

test('the matrix is row-major, and divides by w', () => {
    const matrix = [1, 2, 9, 3, 4, 5, 9, 6, 9, 9, 9, 9, 0, 1, 9, 1]
    expect(cornersOf(fill([{ sprite: 0, quad: rect(0, 0, 1, 1) }], matrix))).toEqual([
        [3, 6, 2.5, 5.5, 3, 7.5, 4, 10],
    ])
})

test.each([
    ['left', [-3, 0], [-1, -1, -2, 0, 1, 0, 1, -1]],
    ['right', [3, 0], [-1, -1, -1, 0, 2, 0, 1, -1]],
    ['leftRight', [-3, 0, 5, 0], [-1, -1, -2, 0, 3, 0, 1, -1]],
    ['bottom', [0, -3], [-1, -1, -1, 1, 0, 1, 0, -2]],
    ['top', [0, 3], [-1, -1, -1, 1, 0, 2, 0, -1]],
    ['bottomTop', [0, -3, 0, 5], [-1, -1, -1, 1, 0, 3, 0, -2]],
])('a curved %s edge gets halfway to its control point', (edge, controls, firstStrip) => {
    const strips = cornersOf(fill([{ sprite: 0, curve: [CurvedEdge[edge], 2, ...controls] }]))
    expect(strips).toHaveLength(2)
    expect(strips[0]).toEqual(firstStrip)
})
