import type { Site } from '../../runtime/fault.ts'
import type { Session } from '../../runtime/session.ts'
import type { Difference } from './difference.ts'
import type { ListReader } from './list.ts'
import { fromCell, isNearCell, RowCell, type Names, type Rows } from './rows.ts'

/** `now` holds the rows that `reader` has just read, and `before` those of the baseline. */
type Comparison = { session: Session; names: Names; reader: ListReader; before: Rows; now: Rows }

const mostMarks = 16

const cellOf = ({ cells, width }: Rows, row: number, cell: number): number =>
    cells[row * width + cell]!

const ownerOf = (rows: Rows, row: number): number =>
    row < rows.count ? cellOf(rows, row, RowCell.owner) : Infinity

const rowsOf = (rows: Rows, owner: number): number[] =>
    Array.from({ length: rows.count }, (_, row) => row).filter(
        (row) => ownerOf(rows, row) === owner,
    )

const nameOf = (names: Names, rows: Rows, row: number): string =>
    `"${names.list[cellOf(rows, row, RowCell.name)]}"`

/** The quad of a row, in a list that is empty if the row has none. */
const marksOf = ({ list }: ListReader, rows: Rows, row: number): number[][] =>
    list.hasCorners && rows.width > RowCell.values
        ? [
              Array.from({ length: 8 }, (_, i) =>
                  fromCell(cellOf(rows, row, RowCell.values + i), false),
              ),
          ]
        : []

const siteOfRow = ({ items, order }: ListReader, row: number): Site => items.siteOf(order[row]!)

const siteOfOwner = ({ session, names }: Comparison, owner: number): Site => ({
    archetype:
        owner < 0
            ? names.list[-1 - owner] || undefined
            : session.level.data.entities[owner]?.archetype,
    entity: owner < 0 ? undefined : owner,
    time: session.machine.time,
})

/** An item that comes or goes shifts the rest, so it is reported before any of their values. */
const countDifference = (comparison: Comparison, owner: number): Difference | undefined => {
    const { names, reader, before, now } = comparison
    const [expected, actual] = [rowsOf(before, owner), rowsOf(now, owner)]
    if (expected.length === actual.length) return undefined
    const isLost = expected.length > actual.length
    const [rows, more] = isLost ? [before, expected] : [now, actual]
    const odd = more.find(
        (_, i) =>
            i >= Math.min(expected.length, actual.length) ||
            nameOf(names, before, expected[i]!) !== nameOf(names, now, actual[i]!),
    )!
    return {
        site: actual.length > 0 ? siteOfRow(reader, actual[0]!) : siteOfOwner(comparison, owner),
        subject: `the number of ${reader.list.noun}s`,
        field: `${reader.list.noun}s`,
        expected: expected.length,
        actual: actual.length,
        marks: more.slice(0, mostMarks).flatMap((row) => marksOf(reader, rows, row)),
        item: `${nameOf(names, rows, odd)} is ${isLost ? 'gone' : 'new'}`,
    }
}

const valueDifference = (
    { names, reader, before, now }: Comparison,
    row: number,
    cell: number,
): Difference => {
    const { noun, nameField, fields } = reader.list
    const read = (rows: Rows): string | number => {
        if (cell === RowCell.name) return nameOf(names, rows, row)
        const value = fromCell(cellOf(rows, row, cell), reader.isExact[cell]!)
        return Number.isFinite(value) ? Number(value.toPrecision(9)) : String(value)
    }
    const field = fields[cell - RowCell.values] ?? nameField
    const ordinal = rowsOf(now, ownerOf(now, row)).indexOf(row) + 1
    const name = cell === RowCell.name ? '' : ` (${nameOf(names, now, row)})`
    return {
        site: siteOfRow(reader, row),
        subject: `${field} of ${noun === 'background' ? 'the background' : `${noun} ${ordinal}${name}`}`,
        field,
        expected: read(before),
        actual: read(now),
        marks: [now, before].flatMap((rows) => marksOf(reader, rows, row)),
    }
}

/** The first row that differs and the cell in which it does, if there is one. */
export const firstUnlikeCell = (
    { isExact }: ListReader,
    before: Rows,
    now: Rows,
): [row: number, cell: number] | undefined => {
    const shared = Math.min(before.count, now.count)
    const { width } = now
    for (let at = 0; at < shared * width; at++) {
        const [a, b] = [before.cells[at]!, now.cells[at]!]
        if (a !== b && (isExact[at % width] || !isNearCell(a, b)))
            return [Math.floor(at / width), at % width]
    }
    return before.count === now.count ? undefined : [shared, RowCell.owner]
}

/** Puts into words the cell that `firstUnlikeCell` found. */
export const rowDifference = (
    comparison: Comparison,
    [row, cell]: [number, number],
): Difference => {
    const owner = Math.min(ownerOf(comparison.before, row), ownerOf(comparison.now, row))
    return countDifference(comparison, owner) ?? valueDifference(comparison, row, cell)
}
