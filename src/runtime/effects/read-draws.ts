import { DrawCell, drawStride, type DrawList, type Frame } from '../frame.ts'
import { originsPerSlot } from './draws.ts'

/** Reads one cell, which `DrawCell` names, of one draw. */
export const drawCell = ({ cells }: DrawList, draw: number, cell: number): number =>
    cells[draw * drawStride + cell]!

/** The slot of the entity that made a draw. */
export const slotOfDraw = (draws: DrawList, draw: number): number =>
    Math.floor(drawCell(draws, draw, DrawCell.origin) / originsPerSlot)

/** Lists the draws that were made by the entities whose slots `isWanted` accepts. */
export const drawsBy = (draws: DrawList, isWanted: (slot: number) => boolean): number[] => {
    const found: number[] = []
    for (let draw = 0; draw < draws.count; draw++)
        if (isWanted(slotOfDraw(draws, draw))) found.push(draw)
    return found
}

/** Applies a matrix to the eight cells of `cells` that start at `from`, and writes to `corners`. */
export const transformCorners = (
    m: Float32Array,
    cells: Float32Array,
    from: number,
    corners: number[] = [],
): number[] => {
    for (let cell = 0; cell < 8; cell += 2) {
        const x = cells[from + cell]!
        const y = cells[from + cell + 1]!
        const w = m[12]! * x + m[13]! * y + m[15]!
        corners[cell] = (m[0]! * x + m[1]! * y + m[3]!) / w
        corners[cell + 1] = (m[4]! * x + m[5]! * y + m[7]!) / w
    }
    return corners
}

/** Applies the skin matrix to the corners of a draw, and writes the eight numbers to `corners`. */
export const cornersOnScreen = (frame: Frame, draw: number, corners?: number[]): number[] => {
    const from = draw * drawStride + DrawCell.corners
    return transformCorners(frame.skinTransform, frame.draws.cells, from, corners)
}
