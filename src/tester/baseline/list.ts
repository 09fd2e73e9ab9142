import type { Site } from '../../runtime/fault.ts'
import type { Session } from '../../runtime/session.ts'
import type { Layout } from './predictor.ts'
import { createRows, resize, RowCell, toCell, type Names, type Rows } from './rows.ts'

/** The items of one list in a session's latest frame, each known by its place in that list. */
export type Items = {
    /** This is called after every frame, even one whose items are not read. */
    follow?(): void
    count(): number
    /** The index of the entity that made it, or else -1 minus the place of its archetype's name. */
    ownerOf(item: number): number
    /** The place of its name in the baseline's names. */
    nameOf(item: number): number
    /** Writes one number for each of the list's `fields`. */
    valuesOf(item: number, values: number[]): void
    siteOf(item: number): Site
}

/** One kind of thing that a frame shows, such as its draws. */
export type List = {
    /** What one item is called, and what its name is called. */
    noun: string
    nameField: string
    fields: readonly string[]
    /** The fields that must not change at all. */
    exact?: readonly string[]
    /** The first eight fields are the corners of a quad on the screen. */
    hasCorners?: boolean
    itemsOf(session: Session, names: Names): Items
}

export const widthOf = (list: List): number => RowCell.values + list.fields.length

export const layoutOf = (list: List): Layout => {
    const width = widthOf(list)
    if (!list.hasCorners) return { width }
    // A side may be level or upright, and a strip of quads shares each top with the next bottom.
    const [x1, y1, x2, y2] = [[width - 2], [width - 2, width], [2], [width]]
    const [x3, y3, x4, y4] = [[width], [2], [width + 2, 2], [6]]
    return { width, twins: [undefined, undefined, x1, y1, x2, y2, x3, y3, x4, y4] }
}

/** Turns one list of a session into rows, frame after frame. */
export class ListReader {
    readonly list: List
    readonly items: Items
    /** For each cell of a row, whether it holds its value exactly. */
    readonly isExact: readonly boolean[]
    /** The item that each row of the latest frame came from. */
    readonly order: number[] = []
    readonly #whole: Rows
    readonly #outline = createRows(RowCell.values)
    readonly #owners: number[] = []
    readonly #values: number[] = []

    constructor(list: List, session: Session, names: Names) {
        this.list = list
        this.items = list.itemsOf(session, names)
        this.isExact = [true, true, ...list.fields.map((each) => !!list.exact?.includes(each))]
        this.#whole = createRows(widthOf(list))
    }

    /** An outline has only each item's owner and name. The rows are valid until the next call. */
    read(isOutline: boolean): Rows {
        const { items, order, isExact } = this
        const rows = isOutline ? this.#outline : this.#whole
        const values = this.#values
        this.#sortByOwner()
        resize(rows, order.length)
        const { cells, width } = rows
        for (let row = 0, at = 0; row < order.length; row++, at += width) {
            const item = order[row]!
            cells[at + RowCell.owner] = this.#owners[item]!
            cells[at + RowCell.name] = items.nameOf(item)
            if (!isOutline) items.valuesOf(item, values)
            for (let cell: number = RowCell.values; cell < width; cell++)
                cells[at + cell] = toCell(values[cell - RowCell.values]!, isExact[cell]!)
        }
        return rows
    }

    /** Most frames have the owners of the frame before, and then the order stands. */
    #sortByOwner(): void {
        const { items, order } = this
        const owners = this.#owners
        const count = items.count()
        let isAsBefore = count === owners.length
        if (!isAsBefore) owners.length = order.length = count
        for (let item = 0; item < count; item++) {
            const owner = items.ownerOf(item)
            isAsBefore &&= owners[item] === owner
            owners[item] = owner
        }
        if (isAsBefore) return
        for (let item = 0; item < count; item++) order[item] = item
        order.sort((a, b) => owners[a]! - owners[b]!)
    }
}
