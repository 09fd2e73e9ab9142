import { ContentError } from '../../content/errors.ts'
import { limits } from '../../runtime/limits.ts'
import { createRows, resize, RowCell, rowSize, type Rows } from './rows.ts'

// A track is the rows of every frame of one mode. Most draws stand still or move smoothly, so each
// cell is predicted from the last two frames, and only the errors that are not zero are stored.

/** Guesses a row from the same draw of the same owner in the frame before. */
class Predictor {
    readonly guess = new Int32Array(rowSize)
    #before = createRows()
    #now = createRows()
    #changeBefore = createRows()
    #changeNow = createRows()
    #next = 0
    #match = -1
    #row = 0

    beginFrame(count: number): Rows {
        ;[this.#before, this.#now] = [this.#now, this.#before]
        ;[this.#changeBefore, this.#changeNow] = [this.#changeNow, this.#changeBefore]
        resize(this.#now, count)
        resize(this.#changeNow, count)
        this.#next = this.#row = 0
        return this.#now
    }

    predict(owner: number): void {
        const { count, cells } = this.#before
        while (this.#next < count && cells[this.#next * rowSize]! < owner) this.#next++
        const isKnown = this.#next < count && cells[this.#next * rowSize] === owner
        const at = (this.#match = isKnown ? this.#next++ * rowSize : -1)
        const neighbour = (this.#row - 1) * rowSize
        for (let cell = 0; cell < rowSize; cell++) {
            this.guess[cell] = isKnown
                ? cells[at + cell]! + this.#changeBefore.cells[at + cell]!
                : neighbour < 0
                  ? 0
                  : this.#now.cells[neighbour + cell]!
        }
        this.guess[RowCell.owner] = owner
    }

    /** Takes `guess`, once corrected, as the row. */
    accept(): void {
        const to = this.#row++ * rowSize
        for (let cell = 0; cell < rowSize; cell++) {
            const value = (this.#now.cells[to + cell] = this.guess[cell]!)
            this.#changeNow.cells[to + cell] =
                this.#match < 0 ? 0 : value - this.#before.cells[this.#match + cell]!
        }
    }
}

export class TrackWriter {
    readonly #predictor = new Predictor()
    #bytes = new Uint8Array(1 << 16)
    #length = 0

    get bytes(): Uint8Array {
        return this.#bytes.subarray(0, this.#length)
    }

    write({ count, cells }: Rows): void {
        const predictor = this.#predictor
        const { guess } = predictor
        predictor.beginFrame(count)
        this.#put(count)
        for (let at = 0, owner = 0; at < count * rowSize; at += rowSize) {
            this.#put(cells[at]! - owner)
            predictor.predict((owner = cells[at]!))
            let changed = 0
            for (let cell = 1; cell < rowSize; cell++)
                if (cells[at + cell] !== guess[cell]) changed |= 1 << (cell - 1)
            this.#put(changed)
            for (let cell = 1; cell < rowSize; cell++) {
                if (cells[at + cell] !== guess[cell]) this.#put(cells[at + cell]! - guess[cell]!)
                guess[cell] = cells[at + cell]!
            }
            predictor.accept()
        }
    }

    /** Writes a 32-bit integer, in fewer bytes the nearer it is to zero. */
    #put(value: number): void {
        if (this.#length + 5 > this.#bytes.length) {
            const grown = new Uint8Array(2 * this.#bytes.length)
            grown.set(this.#bytes)
            this.#bytes = grown
        }
        let rest = ((value << 1) ^ (value >> 31)) >>> 0
        for (; rest > 127; rest >>>= 7) this.#bytes[this.#length++] = (rest & 127) | 128
        this.#bytes[this.#length++] = rest
    }
}

export class TrackReader {
    readonly #predictor = new Predictor()
    readonly #bytes: Uint8Array
    readonly #label: string
    #at = 0

    constructor(bytes: Uint8Array, label: string) {
        this.#bytes = bytes
        this.#label = label
    }

    get isOver(): boolean {
        return this.#at >= this.#bytes.length
    }

    /** Reads the next frame's rows, which are valid until the next call. */
    read(): Rows {
        const predictor = this.#predictor
        const count = this.#take()
        if (count < 0 || count > limits.draws) throw this.#damaged()
        const rows = predictor.beginFrame(count)
        for (let row = 0, owner = 0; row < count; row++) {
            predictor.predict((owner += this.#take()))
            const changed = this.#take()
            for (let cell = 1; cell < rowSize; cell++)
                if (changed & (1 << (cell - 1))) predictor.guess[cell]! += this.#take()
            predictor.accept()
        }
        return rows
    }

    #take(): number {
        let rest = 0
        for (let shift = 0; shift < 35 && !this.isOver; shift += 7) {
            const byte = this.#bytes[this.#at++]!
            rest |= (byte & 127) << shift
            if (byte < 128) return (rest >>> 1) ^ -(rest & 1)
        }
        throw this.#damaged()
    }

    #damaged(): ContentError {
        return new ContentError(this.#label, 'its draw lists are damaged; save the baseline again')
    }
}
