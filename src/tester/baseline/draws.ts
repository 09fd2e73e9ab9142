import { drawCell } from '../../runtime/effects/read-draws.ts'
import type { Site } from '../../runtime/fault.ts'
import { DrawCell } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'
import { fields, isSameCell, RowCell, rowSize, valueOf, type Names, type Rows } from './rows.ts'

/** One value that is not as in the baseline. `marks` are the quads to outline in a picture. */
export type Difference = {
    site: Site
    subject: string
    field: string
    expected: string | number
    actual: string | number
    marks?: number[][]
}

const cornersOf = ({ cells }: Rows, row: number): number[] =>
    Array.from({ length: 8 }, (_, i) =>
        valueOf(RowCell.corners + i, cells[row * rowSize + RowCell.corners + i]!),
    )

/** Finds where a frame first differs from the baseline. `draws` has the draw of each row of `now`. */
export const firstDrawDifference = (
    session: Session,
    names: Names,
    before: Rows,
    now: Rows,
    draws: readonly number[],
): Difference | undefined => {
    const ownerOf = ({ count, cells }: Rows, row: number): number =>
        row < count ? cells[row * rowSize + RowCell.owner]! : Infinity
    const spriteOf = ({ cells }: Rows, row: number): string =>
        `"${names.list[cells[row * rowSize + RowCell.sprite]!]}"`
    const rowsOf = (rows: Rows, owner: number): number[] =>
        Array.from({ length: rows.count }, (_, row) => row).filter(
            (row) => ownerOf(rows, row) === owner,
        )
    const siteOfRow = (row: number): Site =>
        session.machine.siteOf(drawCell(session.frame.draws, draws[row]!, DrawCell.origin))
    const siteOfOwner = (owner: number): Site => ({
        archetype:
            owner < 0
                ? names.list[-1 - owner] || undefined
                : session.level.data.entities[owner]?.archetype,
        entity: owner < 0 ? undefined : owner,
        time: session.machine.time,
    })

    /** A draw that comes or goes shifts the rest, so it is reported before any of their values. */
    const countDifference = (owner: number): Difference | undefined => {
        const [expected, actual] = [rowsOf(before, owner), rowsOf(now, owner)]
        if (expected.length === actual.length) return undefined
        const [rows, more] = expected.length > actual.length ? [before, expected] : [now, actual]
        return {
            site: actual.length > 0 ? siteOfRow(actual[0]!) : siteOfOwner(owner),
            subject: 'the number of draws',
            field: 'draws',
            expected: expected.length,
            actual: actual.length,
            marks: more.slice(0, 16).map((row) => cornersOf(rows, row)),
        }
    }

    const valueDifference = (row: number, cell: number): Difference => {
        const read = (rows: Rows): string | number => {
            if (cell === RowCell.sprite) return spriteOf(rows, row)
            const value = valueOf(cell, rows.cells[row * rowSize + cell]!)
            return Number.isFinite(value) ? Number(value.toPrecision(9)) : String(value)
        }
        const ordinal = rowsOf(now, ownerOf(now, row)).indexOf(row) + 1
        const sprite = cell === RowCell.sprite ? '' : ` (${spriteOf(now, row)})`
        return {
            site: siteOfRow(row),
            subject: `${fields[cell]} of draw ${ordinal}${sprite}`,
            field: fields[cell]!,
            expected: read(before),
            actual: read(now),
            marks: [cornersOf(now, row), cornersOf(before, row)],
        }
    }

    for (let row = 0; row < Math.max(before.count, now.count); row++) {
        const owner = Math.min(ownerOf(before, row), ownerOf(now, row))
        if (ownerOf(before, row) !== ownerOf(now, row)) return countDifference(owner)
        for (let cell = 1, at = row * rowSize + 1; cell < rowSize; cell++, at++) {
            if (!isSameCell(cell, before.cells[at]!, now.cells[at]!))
                return countDifference(owner) ?? valueDifference(row, cell)
        }
    }
    return undefined
}
