import { aspectRatio, clamp, Quad, Rect } from 'judgeline/script'
import { laneCount } from './resources.ts'

// A place on the stage is `across`, in lanes from the left rail, and a `depth` that is 0 at the
// judgment line and 1 where notes appear. All that is further away is scaled towards the horizon.

export const lineY = -0.6
const horizonY = 0.86
const farScale = 0.12

/** The depth at which the lanes have left the bottom of the screen. */
export const nearDepth = -0.14

export const Layer = {
    Lane: 0,
    Rail: 1,
    Beam: 2,
    BarLine: 3,
    JudgmentLine: 4,
    Slot: 5,
    HoldBody: 6,
    ChordLine: 7,
    Note: 8,
    Arrow: 9,
} as const

/** Within a layer the nearer sprite is on top, and no two places share a z. */
export const zOf = (layer: number, across = 0, depth = 0): number =>
    layer * 1000 - depth * 100 + across / 100

/** Returns a lane's width at the judgment line. It shrinks on a screen narrower than 4:3. */
const laneWidth = (): number => 0.56 * Math.min(1, aspectRatio() / (4 / 3))

export const xOf = (across: number): number => (across - laneCount / 2) * laneWidth()

/** A touch beside the stage counts for the outermost lane. */
export const laneAt = (x: number): number =>
    clamp(Math.floor(x / laneWidth() + laneCount / 2), 0, laneCount - 1)

const yAt = (scale: number): number => horizonY + (lineY - horizonY) * scale

// Drawing copies the corners, so one quad and one rectangle serve every sprite with no garbage.
const quad = Quad.zero()
const rect = Rect.zero()

/** Returns a quad that lies flat on the stage. It is valid until the next call. */
export const flatQuad = (left: number, right: number, near: number, far: number): Quad => {
    const nearScale = farScale ** near
    const awayScale = farScale ** far
    quad.bl.set(xOf(left) * nearScale, yAt(nearScale))
    quad.br.set(xOf(right) * nearScale, yAt(nearScale))
    quad.tl.set(xOf(left) * awayScale, yAt(awayScale))
    quad.tr.set(xOf(right) * awayScale, yAt(awayScale))
    return quad
}

/** Returns a square that faces the player, sized in lanes. It is valid until the next call. */
export const uprightSquare = (lane: number, depth: number, size: number, lift = 0): Rect => {
    const scale = farScale ** depth
    const x = xOf(lane + 0.5) * scale
    const y = yAt(scale) + lift * laneWidth() * scale
    const half = (size / 2) * laneWidth() * scale
    return rect.set(x - half, x + half, y - half, y + half)
}
