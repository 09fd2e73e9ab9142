import { cornerNames } from '../../render/geometry/quads.ts'
import { originsPerSlot } from '../../runtime/effects/draws.ts'
import { cornersOnScreen } from '../../runtime/effects/read-draws.ts'
import { curveStride, DrawCell, drawStride } from '../../runtime/frame.ts'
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

/** Empties the cells. */
export const resize = (rows: Rows, count: number): void => {
    rows.count = count
    if (count * rowSize > rows.cells.length) rows.cells = new Int32Array(2 * count * rowSize)
}

/** Steps to a screen unit: about a twentieth of a pixel on a screen 1,080 high. */
const steps = 10_000
const largest = 2 ** 30
const notANumber = -(2 ** 31)

const quantise = (value: number): number =>
    Number.isNaN(value)
        ? notANumber
        : Math.max(-largest, Math.min(largest, Math.round(value * steps)))

const float = new Float32Array(1)
const bits = new Int32Array(float.buffer)

/** Order can hang on the last bit of a z, so those are kept whole. */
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

/** Reordered arithmetic moves the last bits of a result, which is no change. */
export const isSameCell = (cell: number, a: number, b: number): boolean =>
    a === b ||
    (cell > RowCell.sprite && !isExact(cell) && Math.abs(a - b) <= 2 + 1e-5 * Math.abs(a))

/** The names that rows refer to by place. Those that are new are added. */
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

export type RowReader = {
    /** Fills `rows` from the session's frame, and gives the draw that each came from. */
    read(rows: Rows): readonly number[]
}

/** An owner is an entity's index, or for any other `-1 - the place of its archetype's name`. */
export const createRowReader = (session: Session, names: Names): RowReader => {
    const { machine, frame, data } = session
    const { memory } = machine
    const sprites = new Map(data.skin.sprites.map(({ id, name }) => [id, names.placeOf(name)]))
    const archetypes = machine.archetypes.map(({ name = '' }) => -1 - names.placeOf(name))
    const undeclared = names.placeOf('an undeclared id')
    const corners: number[] = []

    const ownerOf = (draw: number): number => {
        const slot = Math.floor(
            frame.draws.cells[draw * drawStride + DrawCell.origin]! / originsPerSlot,
        )
        return slot < memory.entityCount ? slot : archetypes[memory.archetypeIds[slot]!]!
    }

    const fill = (row: Int32Array, to: number, draw: number): void => {
        const at = draw * drawStride
        row[to + RowCell.owner] = ownerOf(draw)
        row[to + RowCell.sprite] =
            sprites.get(frame.draws.cells[at + DrawCell.sprite]!) ?? undeclared
        cornersOnScreen(frame, draw, corners)
        for (let i = 0; i < 8; i++) row[to + RowCell.corners + i] = quantise(corners[i]!)
        for (let i = 0; i < 4; i++)
            row[to + RowCell.z + i] = bitsOf(frame.draws.cells[at + DrawCell.z + i]!)
        row[to + RowCell.alpha] = quantise(frame.draws.cells[at + DrawCell.alpha]!)
        const curve = (frame.draws.cells[at + DrawCell.curve]! - 1) * curveStride
        for (let i = 0; i < curveStride; i++)
            row[to + RowCell.curve + i] = curve < 0 ? 0 : quantise(frame.draws.curves[curve + i]!)
    }

    return {
        read(rows) {
            const owners = Array.from({ length: frame.draws.count }, (_, draw) => ownerOf(draw))
            const draws = [...owners.keys()].sort((a, b) => owners[a]! - owners[b]!)
            resize(rows, draws.length)
            draws.forEach((draw, place) => fill(rows.cells, place * rowSize, draw))
            return draws
        },
    }
}
