import type { SkinData } from '@sonolus/core'
import { CurveCell, curveStride, DrawCell, drawStride, type DrawList } from '../../runtime/frame.ts'
import { beginCurve, stripCorners } from './curves.ts'
import { createDrawSorter } from './draw-order.ts'
import { addQuad, placeQuad, QuadCell, type Quads } from './quads.ts'
import { compileSkin, spriteCorners, type Declaration } from './skin.ts'

/** Replaces `quads` by the draws that can be seen, from back to front, in screen units. */
type FillSprites = (draws: DrawList, matrix: Float32Array, quads: Quads) => void

const isShown = (cells: Float32Array, at: number): boolean => {
    const z = at + DrawCell.z
    const alpha = cells[at + DrawCell.alpha]!
    return (
        alpha > 0 &&
        Number.isFinite(alpha + cells[z]! + cells[z + 1]! + cells[z + 2]! + cells[z + 3]!)
    )
}

const quad = new Float64Array(8)
const strip = new Float64Array(8)

export const createSpriteGeometry = (
    skin: SkinData,
    declared: readonly Declaration[],
): FillSprites => {
    const sprites = compileSkin(skin, declared)
    const sort = createDrawSorter()

    return (draws, matrix, quads) => {
        const { count, cells, curves } = draws
        const order = sort(draws)
        quads.count = 0
        for (let place = 0; place < count; place++) {
            const at = order[place]! * drawStride
            const id = cells[at + DrawCell.sprite]! | 0
            const sprite = id === cells[at + DrawCell.sprite] ? sprites.get(id) : undefined
            if (!sprite || !isShown(cells, at)) continue
            const alpha = Math.min(1, cells[at + DrawCell.alpha]!)
            spriteCorners(sprite, cells, at + DrawCell.corners, quad)

            const curve = ((cells[at + DrawCell.curve]! | 0) - 1) * curveStride
            if (curve < 0) {
                const added = addQuad(quads, sprite.region)
                quads.cells[added + QuadCell.alpha] = alpha
                placeQuad(quads, quad, matrix)
                continue
            }
            const upwards = beginCurve(quad, curves, curve)
            const strips = curves[curve + CurveCell.segments]! | 0
            for (let index = 0; index < strips; index++) {
                const added = addQuad(quads, sprite.region)
                const slice = added + QuadCell.slice + (upwards ? 1 : 0)
                quads.cells[slice] = index / strips
                quads.cells[slice + 2] = (index + 1) / strips
                quads.cells[added + QuadCell.alpha] = alpha
                stripCorners(quad, upwards, index, strips, strip)
                placeQuad(quads, strip, matrix)
            }
        }
    }
}
