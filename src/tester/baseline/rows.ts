// A baseline holds each draw, particle effect and the like as a row of integers, in a form that
// survives harmless changes to a build: things go by name, and are grouped by who made them.

/** Every row begins with these two cells. Its values follow. */
export const RowCell = { owner: 0, name: 1, values: 2 } as const

/** Each row has `width` cells. `cells` is replaced when it grows. */
export type Rows = { readonly width: number; count: number; cells: Int32Array }

export const createRows = (width: number): Rows => ({
    width,
    count: 0,
    cells: new Int32Array(64 * width),
})

/** Makes room for `count` rows. The old contents may be lost. */
export const resize = (rows: Rows, count: number): void => {
    rows.count = count
    if (count * rows.width > rows.cells.length) rows.cells = new Int32Array(2 * count * rows.width)
}

/** A screen unit has this many steps, so a step is about a twentieth of a pixel at 1080p. */
const steps = 10_000
const largest = 2 ** 30
const notANumber = -(2 ** 31)

const float = new Float32Array(1)
const bits = new Int32Array(float.buffer)

/** A value as a cell holds it: rounded to a step, or else as its own 32 bits. */
export const toCell = (value: number, isExact: boolean): number => {
    if (Number.isNaN(value)) return isExact ? 0x7fc00000 : notANumber
    if (!isExact) return Math.max(-largest, Math.min(largest, Math.round(value * steps)))
    float[0] = value + 0
    return bits[0]!
}

export const fromCell = (cell: number, isExact: boolean): number => {
    if (!isExact) return cell === notANumber ? NaN : cell / steps
    bits[0] = cell
    return float[0]!
}

/** Allows a small difference, since reordered arithmetic changes the last bits of a result. */
export const isNearCell = (a: number, b: number): boolean =>
    Math.abs(a - b) <= 2 + 1e-5 * Math.abs(a)

/** Lists the names that rows refer to by place. A new name joins the end. */
export class Names {
    readonly list: string[]
    readonly #places: Map<string, number>

    constructor(list: readonly string[] = []) {
        this.list = [...list]
        this.#places = new Map(list.map((name, place) => [name, place]))
    }

    placeOf(name: string): number {
        if (!this.#places.has(name)) this.#places.set(name, this.list.push(name) - 1)
        return this.#places.get(name)!
    }
}
