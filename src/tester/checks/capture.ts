import { createQuads, QuadCell, quadStride, type Quads } from '../../render/geometry/quads.ts'
import { createSpriteGeometry } from '../../render/geometry/sprites.ts'
import type { Session } from '../../runtime/session.ts'

/** A frame's sprites, kept for a picture. Each mark holds the corners of a quad to outline. */
export type FrameCapture = { quads: Quads; marks: number[][]; aspect: number }

export const cornersOfQuad = ({ cells }: Quads, quad: number): number[] => {
    const at = quad * quadStride + QuadCell.corners
    return Array.from(cells.subarray(at, at + 8))
}

export const captureFrame = (
    { level, data, frame, conditions }: Session,
    marks: number[][],
): FrameCapture => {
    const quads = createQuads(64)
    const fillSprites = createSpriteGeometry(level.skin.data, data.skin.sprites)
    fillSprites(frame.draws, frame.skinTransform, quads)
    return { quads, marks, aspect: conditions.aspect }
}
