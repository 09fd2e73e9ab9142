import type { Box } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import type { CssRect, Room } from './types.ts'

/** Keeps a share between 0 and 1, and turns NaN into 0. */
export const clampShare = (share: number): number => Math.max(0, Math.min(1, share || 0))

/** Returns the largest rectangle of this aspect that fits, centred in the room. */
export const letterbox = (room: Room, aspect: number): CssRect => {
    const width = Math.min(room.width, room.height * aspect)
    const height = Math.min(room.height, room.width / aspect)
    return { left: (room.width - width) / 2, top: (room.height - height) / 2, width, height }
}

type Outline = Omit<Box, 'alpha' | 'align' | 'background'>

/** Lists x and y of a box's bottom left, top left, top right and bottom right corners. */
export const boxCorners = (box: Outline): number[] => {
    const cos = Math.cos((box.rotation * Math.PI) / 180)
    const sin = Math.sin((box.rotation * Math.PI) / 180)
    return [0, 1, 2, 3].flatMap((corner) => {
        const x = ((corner < 2 ? 0 : 1) - box.pivotX) * box.width
        const y = ((corner % 3 ? 1 : 0) - box.pivotY) * box.height
        return [box.anchorX + x * cos - y * sin, box.anchorY + x * sin + y * cos]
    })
}

/** Returns the upright rectangle around points that are given as x and y in turn. */
export const boundsOf = (
    points: readonly number[],
): { left: number; right: number; bottom: number; top: number } => {
    const xs = points.filter((_, cell) => cell % 2 === 0)
    const ys = points.filter((_, cell) => cell % 2 === 1)
    return {
        left: Math.min(...xs),
        right: Math.max(...xs),
        bottom: Math.min(...ys),
        top: Math.max(...ys),
    }
}

/** Returns the upright rectangle around a box, on a stage that `letterbox` gave. */
export const boxToCss = (box: Box, stage: CssRect): CssRect => {
    const { left, right, bottom, top } = boundsOf(boxCorners(box))
    const unit = stage.height / 2
    return {
        left: stage.left + stage.width / 2 + left * unit,
        top: stage.top + stage.height / 2 - top * unit,
        width: (right - left) * unit,
        height: (top - bottom) * unit,
    }
}

/** Returns the level times at the two ends of the progress bar. */
export const progressRange = (session: Session): { start: number; end: number } =>
    'endTime' in session ? { start: session.startTime, end: session.endTime } : { start: 0, end: 0 }
