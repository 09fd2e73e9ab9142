import { ContentError } from '../../content/errors.ts'
import { limits } from '../../runtime/limits.ts'
import { Predictor, type Layout } from './predictor.ts'
import type { Rows } from './rows.ts'

// A track is the rows of one list, frame after frame. Most draws stand still or move smoothly, so each
// cell is predicted from the last two frames, and only the errors that are not zero are stored.

const mostRows = Math.max(limits.draws, limits.particleEffects, limits.listed)

export class TrackWriter {
    readonly #predictor: Predictor
    readonly #errors = new Int32Array(32)
    #bytes = new Uint8Array(1 << 12)
    #length = 0

    constructor(layout: Layout) {
        this.#predictor = new Predictor(layout)
    }

    get bytes(): Uint8Array {
        return this.#bytes.subarray(0, this.#length)
    }

    write({ width, count, cells }: Rows): void {
        const predictor = this.#predictor
        const errors = this.#errors
        predictor.beginFrame(count)
        this.#put(count)
        for (let at = 0, owner = 0; at < count * width; at += width) {
            this.#put(cells[at]! - owner)
            predictor.beginRow((owner = cells[at]!))
            let changed = 0
            for (let cell = 1; cell < width; cell++) {
                errors[cell] = cells[at + cell]! - predictor.guess(cell)
                predictor.accept(cell, cells[at + cell]!)
                if (errors[cell] !== 0) changed |= 1 << (cell - 1)
            }
            this.#put(changed)
            for (let cell = 1; cell < width; cell++)
                if (errors[cell] !== 0) this.#put(errors[cell]!)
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
    readonly #predictor: Predictor
    readonly #bytes: Uint8Array
    readonly #label: string
    #at = 0

    constructor(bytes: Uint8Array, layout: Layout, label: string) {
        this.#predictor = new Predictor(layout)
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
        if (count < 0 || count > mostRows) throw this.#damaged()
        const rows = predictor.beginFrame(count)
        for (let row = 0, owner = 0; row < count; row++) {
            predictor.beginRow((owner += this.#take()))
            const changed = this.#take()
            for (let cell = 1; cell < rows.width; cell++) {
                const error = changed & (1 << (cell - 1)) ? this.#take() : 0
                predictor.accept(cell, predictor.guess(cell) + error)
            }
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
