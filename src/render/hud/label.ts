import type { Box } from '../../runtime/frame.ts'
import type { Pen } from './pen.ts'

/** The height of capitals, as a share of a HUD text's box. */
export const capShare = 0.72

/**
 * Draws the backing for text of this width in the box that the pen is in, and returns where the
 * text starts. A box with no width grows from its anchor, in the way that its alignment says.
 */
export const beginLabel = (pen: Pen, box: Box, width: number): number => {
    const padding = box.background ? box.height / 4 : 0
    const padded = width + 2 * padding
    const align = Math.sign(box.align) || 0
    const left = (align * (box.width - padded) - padded) / 2
    if (box.width > 0) pen.panel(box)
    else pen.panel(box, left, left + padded)
    return left + padding
}

/** Draws text in the box that the pen is in, smaller if a box with a width cannot hold it. */
export const drawLabel = (
    pen: Pen,
    box: Box,
    text: string,
    color: number,
    share = capShare,
): void => {
    const room = box.width - (box.background ? box.height / 2 : 0)
    const width = pen.textWidth(text)
    const height = Math.min(share * box.height, room > 0 ? room / width : Infinity)
    const left = beginLabel(pen, box, width * height)
    pen.ink(color).text(text, left, 0, height)
}
