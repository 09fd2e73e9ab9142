import { cornersOnScreen, drawCell, drawsBy, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { DrawCell, type Frame } from '../../runtime/frame.ts'
import type { Spot } from '../spots.ts'

/** A drawn quad, with the slot of the entity that drew it and the middles of its edges on screen. */
export type Quad = {
    slot: number
    sprite: number
    bottom: Spot
    top: Spot
    left: Spot
    right: Spot
}

export const quadsOf = (frame: Frame, isWanted: (slot: number) => boolean): Quad[] =>
    drawsBy(frame.draws, isWanted).map((draw) => {
        const cells = cornersOnScreen(frame, draw)
        const edge = (a: number, b: number): Spot => ({
            x: (cells[2 * a]! + cells[2 * b]!) / 2,
            y: (cells[2 * a + 1]! + cells[2 * b + 1]!) / 2,
        })
        return {
            slot: slotOfDraw(frame.draws, draw),
            sprite: drawCell(frame.draws, draw, DrawCell.sprite),
            bottom: edge(0, 3),
            top: edge(1, 2),
            left: edge(0, 1),
            right: edge(2, 3),
        }
    })
