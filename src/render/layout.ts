import type { Box } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import { boundsOf, boxCorners } from './geometry/boxes.ts'
import type { CssRect, Room } from './types.ts'

/** Keeps a share between 0 and 1, and turns NaN into 0. */
export const clampShare = (share: number): number => Math.max(0, Math.min(1, share || 0))

/** Returns the largest rectangle of this aspect that fits, centred in the room. */
export const letterbox = (room: Room, aspect: number): CssRect => {
    const width = Math.min(room.width, room.height * aspect)
    const height = Math.min(room.height, room.width / aspect)
    return { left: (room.width - width) / 2, top: (room.height - height) / 2, width, height }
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
