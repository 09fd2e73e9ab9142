import { cornerNames } from '../../content/formats/schemas/assets.ts'
import { cornersOnScreen, drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { curveStride, DrawCell } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'

/**
 * A baseline holds each draw as a row of integers, in a form that survives harmless changes to a
 * build: sprites and archetypes go by name, and a frame's rows are grouped by who drew them.
 */
export const fields = [
    'owner',
    'sprite',
    ...cornerNames,
    'z',
    'z2',
    'z3',
    'z4',
    'alpha',
    'curve',
    'segments',
    'p1',
    'q1',
    'p2',
    'q2',
] as const
export const rowSize = fields.length
export const RowCell = { owner: 0, sprite: 1, corners: 2, z: 10, alpha: 14, curve: 15 } as const

/** `cells` is replaced when it grows. */
export type Rows = { count: number; cells: Int32Array }

export const createRows = (): Rows => ({ count: 0, cells: new Int32Array(64 * rowSize) })

/** Makes room for `count` rows. The old contents may be lost. */
export const resize = (rows: Rows, count: number): void => {
    rows.count = count
    if (count * rowSize > rows.cells.length) rows.cells = new Int32Array(2 * count * rowSize)
}

/** A screen unit has this many steps, so a step is about a twentieth of a pixel at 1080p. */
const steps = 10_000
const largest = 2 ** 30
const notANumber = -(2 ** 31)

const quantise = (value: number): number =>
    Number.isNaN(value)
        ? notANumber
        : Math.max(-largest, Math.min(largest, Math.round(value * steps)))

const float = new Float32Array(1)
const bits = new Int32Array(float.buffer)

/** The order of drawing can depend on the last bit of a z, so z values are stored exactly. */
const isExact = (cell: number): boolean => cell >= RowCell.z && cell < RowCell.alpha

const bitsOf = (value: number): number => {
    float[0] = value + 0
    return Number.isNaN(value) ? 0x7fc00000 : bits[0]!
}

export const valueOf = (cell: number, stored: number): number => {
    if (!isExact(cell)) return stored === notANumber ? NaN : stored / steps
    bits[0] = stored
    return float[0]!
}

/** Allows a small difference, since reordered arithmetic changes the last bits of a result. */
export const isSameCell = (cell: number, a: number, b: number): boolean =>
    a === b ||
    (cell > RowCell.sprite && !isExact(cell) && Math.abs(a - b) <= 2 + 1e-5 * Math.abs(a))

/** Lists the sprite and archetype names that rows refer to by place. A new name joins the end. */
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

/** Fills `rows` from the session's frame, and returns the draw that each row came from. */
export type RowReader = (rows: Rows) => readonly number[]

/** A row's owner is its entity's index, or else -1 minus the place of its archetype's name. */
export const createRowReader = (session: Session, names: Names): RowReader => {
    const { machine, frame, data } = session
    const { memory } = machine
    const { draws } = frame
    const sprites = new Map(data.skin.sprites.map(({ id, name }) => [id, names.placeOf(name)]))
    const archetypes = machine.archetypes.map(({ name = '' }) => -1 - names.placeOf(name))
    const undeclared = names.placeOf('an undeclared id')
    const corners: number[] = []

    const ownerOf = (draw: number): number => {
        const slot = slotOfDraw(draws, draw)
        return slot < memory.entityCount ? slot : archetypes[memory.archetypeIds[slot]!]!
    }

    const fill = (row: Int32Array, to: number, draw: number): void => {
        row[to + RowCell.owner] = ownerOf(draw)
        row[to + RowCell.sprite] = sprites.get(drawCell(draws, draw, DrawCell.sprite)) ?? undeclared
        cornersOnScreen(frame, draw, corners)
        for (let i = 0; i < 8; i++) row[to + RowCell.corners + i] = quantise(corners[i]!)
        for (let i = 0; i < 4; i++)
            row[to + RowCell.z + i] = bitsOf(drawCell(draws, draw, DrawCell.z + i))
        row[to + RowCell.alpha] = quantise(drawCell(draws, draw, DrawCell.alpha))
        const curve = (drawCell(draws, draw, DrawCell.curve) - 1) * curveStride
        for (let i = 0; i < curveStride; i++)
            row[to + RowCell.curve + i] = curve < 0 ? 0 : quantise(draws.curves[curve + i]!)
    }

    return (rows) => {
        const owners = Array.from({ length: draws.count }, (_, draw) => ownerOf(draw))
        const order = [...owners.keys()].sort((a, b) => owners[a]! - owners[b]!)
        resize(rows, order.length)
        order.forEach((draw, place) => fill(rows.cells, place * rowSize, draw))
        return order
    }
}
