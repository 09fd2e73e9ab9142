import { print } from '../src/node/terminal.ts'

export const median = (values: readonly number[]): number =>
    values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Three significant digits are more than a shared machine can give. */
const format = (cell: string | number): string =>
    typeof cell === 'string'
        ? cell
        : cell.toLocaleString(
              'en',
              cell >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
          )

/** Prints rows that share their keys, as a Markdown table. */
export const printTable = (title: string, rows: Record<string, string | number>[]): void => {
    const keys = Object.keys(rows[0] ?? {})
    const lines = [
        keys,
        keys.map(() => '---'),
        ...rows.map((row) => keys.map((key) => format(row[key]!))),
    ]
    const widths = keys.map((_, i) => Math.max(...lines.map((line) => line[i]!.length)))
    print(`\n${title}\n`)
    for (const line of lines)
        print(`| ${line.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`)
}
