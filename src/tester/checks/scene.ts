import { createQuads, QuadCell, quadStride, type Quads } from '../../render/geometry/quads.ts'
import { createSpriteGeometry } from '../../render/geometry/sprites.ts'
import { DrawCell, drawStride } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'

/** A frame's sprites, kept for a picture. Each mark is the eight corner cells of a quad. */
export type Scene = { quads: Quads; marks: number[][] }

/** The corners of a draw as the engine passed them, through the skin matrix. */
export const cornersOnScreen = ({ frame }: Session, draw: number, corners: number[]): number[] => {
    const { skinTransform: m, draws } = frame
    const at = draw * drawStride + DrawCell.corners
    for (let cell = 0; cell < 8; cell += 2) {
        const x = draws.cells[at + cell]!
        const y = draws.cells[at + cell + 1]!
        const w = m[12]! * x + m[13]! * y + m[15]!
        corners[cell] = (m[0]! * x + m[1]! * y + m[3]!) / w
        corners[cell + 1] = (m[4]! * x + m[5]! * y + m[7]!) / w
    }
    return corners
}

export const cornersOfQuad = ({ cells }: Quads, quad: number): number[] => {
    const at = quad * quadStride + QuadCell.corners
    return Array.from(cells.subarray(at, at + 8))
}

export const captureScene = ({ level, data, frame }: Session, marks: number[][]): Scene => {
    const quads = createQuads(64)
    createSpriteGeometry(level.skin.data, data.skin.sprites).fill(
        frame.draws,
        frame.skinTransform,
        quads,
    )
    return { quads, marks }
}
