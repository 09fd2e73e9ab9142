import { createRows, resize, RowCell, type Rows } from './rows.ts'

/** The rows of a track have `width` cells, which is at most 32. */
export type Layout = {
    width: number
    /** For each cell, how many cells back lie those that often hold the same value. */
    twins?: readonly (readonly number[] | undefined)[]
}

export const outlineLayout: Layout = { width: RowCell.values }

/** Guesses a row, cell after cell, from the same item of the same owner in the frames before. */
export class Predictor {
    readonly #twins: Layout['twins']
    #before: Rows
    #now: Rows
    #changeBefore: Rows
    #changeNow: Rows
    /** The first row of the frame before that has not been matched or passed. */
    #next = 0
    /** Where this row starts, and where its match in the frame before does, or -1. */
    #at = 0
    #match = -1

    constructor({ width, twins }: Layout) {
        this.#twins = twins
        this.#before = createRows(width)
        this.#now = createRows(width)
        this.#changeBefore = createRows(width)
        this.#changeNow = createRows(width)
    }

    /** Gives the rows that `accept` will fill. */
    beginFrame(count: number): Rows {
        ;[this.#before, this.#now] = [this.#now, this.#before]
        ;[this.#changeBefore, this.#changeNow] = [this.#changeNow, this.#changeBefore]
        resize(this.#now, count)
        resize(this.#changeNow, count)
        this.#next = 0
        this.#at = -this.#now.width
        return this.#now
    }

    beginRow(owner: number): void {
        const { width, count, cells } = this.#before
        while (this.#next < count && cells[this.#next * width]! < owner) this.#next++
        const isKnown = this.#next < count && cells[this.#next * width] === owner
        this.#match = isKnown ? this.#next++ * width : -1
        this.#at += width
        this.#now.cells[this.#at + RowCell.owner] = owner
    }

    /** Every earlier cell of the row must have been accepted. */
    guess(cell: number): number {
        const { cells, width } = this.#now
        const to = this.#at + cell
        if (this.#match < 0) return to < width ? 0 : cells[to - width]!
        const before = this.#before.cells
        const from = this.#match + cell
        // Corners that met in the frame before, in one quad or in two, mostly go on meeting.
        const twins = this.#twins?.[cell]
        for (let i = 0; twins && i < twins.length; i++) {
            const back = twins[i]!
            if (back <= from && back <= to && before[from - back] === before[from])
                return cells[to - back]!
        }
        return (before[from]! + this.#changeBefore.cells[from]!) | 0
    }

    accept(cell: number, value: number): void {
        const to = this.#at + cell
        this.#now.cells[to] = value
        this.#changeNow.cells[to] =
            this.#match < 0 ? 0 : value - this.#before.cells[this.#match + cell]!
    }
}
