import fc from 'fast-check'
import { expect, test } from 'vitest'
import { layoutOf } from './list.ts'
import { lists } from './lists.ts'
import { TrackReader, TrackWriter } from './track.ts'

const layout = layoutOf(lists.draws)
const { width } = layout

test('any rows come back from a track as they went in', () => {
    const row = fc.tuple(
        fc.integer({ min: -2, max: 3 }),
        fc.array(fc.oneof(fc.constant(0), fc.constant(7), fc.integer()), {
            minLength: width - 1,
            maxLength: width - 1,
        }),
    )
    const property = fc.property(
        fc.array(fc.array(row, { maxLength: 70, size: 'max' }), { maxLength: 5 }),
        (frames) => {
            const cells = frames.map((rows) =>
                Int32Array.from(rows.toSorted((a, b) => a[0] - b[0]).flat(2)),
            )
            const writer = new TrackWriter(layout)
            for (const frame of cells)
                writer.write({ width, count: frame.length / width, cells: frame })
            const reader = new TrackReader(writer.bytes, layout, 'track')
            for (const frame of cells) {
                const rows = reader.read()
                expect(rows.cells.slice(0, rows.count * width).join()).toBe(frame.join())
            }
            expect(reader.isOver).toBe(true)
        },
    )
    fc.assert(property, { seed: 1, numRuns: 30 })
})
