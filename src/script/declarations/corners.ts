import type { Quad, Rect } from '../math/quad.ts'

export type QuadLike = Quad | Rect

/** Writes eight cells: bottom left, top left, top right and bottom right. */
export const writeCorners = (quad: QuadLike, cells: Float32Array, at: number): void => {
    if ('bl' in quad) {
        const { bl, tl, tr, br } = quad
        cells[at] = bl.x
        cells[at + 1] = bl.y
        cells[at + 2] = tl.x
        cells[at + 3] = tl.y
        cells[at + 4] = tr.x
        cells[at + 5] = tr.y
        cells[at + 6] = br.x
        cells[at + 7] = br.y
    } else {
        cells[at] = cells[at + 2] = quad.l
        cells[at + 1] = cells[at + 7] = quad.b
        cells[at + 3] = cells[at + 5] = quad.t
        cells[at + 4] = cells[at + 6] = quad.r
    }
}
