import type { Box } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import type { CssRect, Room } from './types.ts'

/** The largest rectangle of this aspect that fits in the middle of the room. */
export const letterbox = (room: Room, aspect: number): CssRect => {
    const width = Math.min(room.width, room.height * aspect)
    const height = Math.min(room.height, room.width / aspect)
    return { left: (room.width - width) / 2, top: (room.height - height) / 2, width, height }
}

/** The upright rectangle around a box, on a stage as `letterbox` gives it. */
export const boxToCss = (box: Box, stage: CssRect): CssRect => {
    const unit = stage.height / 2
    const cos = Math.cos((box.rotation * Math.PI) / 180)
    const sin = Math.sin((box.rotation * Math.PI) / 180)
    const offsetX = (0.5 - box.pivotX) * box.width
    const offsetY = (0.5 - box.pivotY) * box.height
    const x = box.anchorX + offsetX * cos - offsetY * sin
    const y = box.anchorY + offsetX * sin + offsetY * cos
    const width = (Math.abs(box.width * cos) + Math.abs(box.height * sin)) * unit
    const height = (Math.abs(box.width * sin) + Math.abs(box.height * cos)) * unit
    return {
        left: stage.left + stage.width / 2 + x * unit - width / 2,
        top: stage.top + stage.height / 2 - y * unit - height / 2,
        width,
        height,
    }
}

/** The level times at the two ends of the progress bar. */
export const progressRange = (session: Session): { start: number; end: number } =>
    'endTime' in session ? { start: session.startTime, end: session.endTime } : { start: 0, end: 0 }
