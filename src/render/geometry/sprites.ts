import type { SkinData } from '@sonolus/core'
import { CurveCell, curveStride, DrawCell, drawStride, type DrawList } from '../../runtime/frame.ts'
import { beginCurve, stripCorners } from './curves.ts'
import { createDrawSorter } from './draw-order.ts'
import { addQuad, placeQuad, QuadCell, type Quads } from './quads.ts'
import { compileSkin, spriteCorners, type Declaration } from './skin.ts'

export type SpriteGeometry = {
    /** Replaces `quads` by the draws that can be seen, from back to front, in screen units. */
    fill(draws: DrawList, matrix: Float32Array, quads: Quads): void
}

/** Curves that together ask for more strips than this in one frame are drawn more coarsely. */
export const maxStrips = 131_072

const curveAt = ({ cells }: DrawList, at: number): number =>
    ((cells[at + DrawCell.curve]! | 0) - 1) * curveStride

const stripsForEachCurve = (draws: DrawList): number => {
    let curves = 0
    let strips = 0
    for (let at = 0; at < draws.count * drawStride; at += drawStride) {
        const curve = curveAt(draws, at)
        if (curve < 0) continue
        curves++
        strips += draws.curves[curve + CurveCell.segments]!
    }
    return strips <= maxStrips ? maxStrips : Math.max(1, Math.floor(maxStrips / curves))
}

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
): SpriteGeometry => {
    const sprites = compileSkin(skin, declared)
    const sort = createDrawSorter()

    const fill: SpriteGeometry['fill'] = (draws, matrix, quads) => {
        const { count, cells, curves } = draws
        const order = sort(draws)
        const stripLimit = stripsForEachCurve(draws)
        quads.count = 0
        for (let place = 0; place < count; place++) {
            const at = order[place]! * drawStride
            const id = cells[at + DrawCell.sprite]! | 0
            const sprite = id === cells[at + DrawCell.sprite] ? sprites.get(id) : undefined
            if (!sprite || !isShown(cells, at)) continue
            const alpha = Math.min(1, cells[at + DrawCell.alpha]!)
            spriteCorners(sprite, cells, at + DrawCell.corners, quad)

            const curve = curveAt(draws, at)
            if (curve < 0) {
                const added = addQuad(quads, sprite.region)
                quads.cells[added + QuadCell.alpha] = alpha
                placeQuad(quads, quad, matrix)
                continue
            }
            const upwards = beginCurve(quad, curves, curve)
            const strips = Math.min(stripLimit, curves[curve + CurveCell.segments]! | 0)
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
    return { fill }
}
