import { modes } from '../../content/catalog.ts'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { backendFor } from '../../vm/backend.ts'
import {
    beat,
    box,
    despawn,
    fallingNote,
    judgeTap,
    tapLevel,
    time,
    touchStart,
    when,
} from '../engines.fixture.ts'
import { compareBaseline } from './compare.ts'
import { readBaseline, writeBaseline } from './file.ts'
import { recordBaseline } from './record.ts'
import { rowSize } from './rows.ts'
import { TrackReader, TrackWriter } from './track.ts'

const script = {
    version: 1,
    touches: [1.01, 1.5, 2.03].map((t) => ({ points: [{ t, x: 0, y: 0 }] })),
}

const record = async (level, setup = {}) =>
    writeBaseline(
        await recordBaseline(level, { backend: backendFor(level.engine), ...setup }, script, modes),
        'file',
    )

const saved = await record(tapLevel())

const compare = (level, bytes = saved) =>
    compareBaseline(
        level,
        { backend: backendFor(level.engine) },
        readBaseline(bytes, 'file'),
        'file',
        modes,
    )

const drawing = (...draws) => ({
    note: {
        updateParallel: [
            'Execute',
            ...draws,
            when(['Greater', time, ['Add', beat, 0.25]], despawn),
        ],
    },
})

test('the same build saves the same bytes, and shows no change', async () => {
    expect(await record(tapLevel())).toEqual(saved)
    expect(await compare(tapLevel())).toEqual([])
})

test('a baseline of version 1 still opens and matches', async () => {
    expect(
        await compare(
            tapLevel(),
            readFileSync(new URL('fixtures/v1.baseline.zip', import.meta.url)),
        ),
    ).toEqual([])
})

test('new sprite ids, callback orders and rounding are no change', async () => {
    const y = ['Divide', ['Subtract', ['Multiply', beat, 3], ['Multiply', time, 3]], 3]
    const level = tapLevel({
        ...drawing(box({ sprite: 1, y, z: beat })),
        stage: { updateParallel: box({ size: 0.5, z: -1 }), orders: { updateParallel: 5 } },
    })
    level.engine.play.skin = {
        sprites: [
            { name: 'second', id: 0 },
            { name: 'first', id: 1 },
        ],
    }
    expect(await compare(level)).toEqual([])
})

test('a moved sprite gives its first frame, entity and value', async () => {
    const x = ['If', ['And', ['Equal', beat, 2], ['GreaterOr', time, 1.25]], 0.01, 0]
    const [change, ...rest] = await compare(
        tapLevel(drawing(box({ x, y: ['Subtract', beat, time], z: beat }))),
    )
    expect(rest).toEqual([])
    expect(change).toMatchObject({
        code: 'baseline-changed',
        severity: 'error',
        archetype: 'Note',
        callback: 'updateParallel',
        entity: 3,
        time: 1.25,
        message: 'in play frame 75, x1 of draw 1 ("first") is -0.09, and was -0.1 in the baseline',
        difference: { frame: 75, field: 'x1', expected: -0.1, actual: -0.09 },
        // Frames 75 to 122, in which the tap at 2.03 s arrives.
        count: 48,
    })
})

test.each([
    [
        'a lost draw',
        drawing(when(['NotEqual', beat, 1.5], fallingNote)),
        { entity: 2, difference: { frame: 30, field: 'draws', expected: 1, actual: 0 } },
    ],
    [
        'an added draw',
        drawing(box(), fallingNote),
        { entity: 1, difference: { frame: 0, field: 'draws', expected: 1, actual: 2 } },
    ],
    [
        'another sprite',
        { stage: { updateParallel: box({ size: 0.5, z: -1 }) } },
        { difference: { field: 'sprite', expected: '"second"', actual: '"first"' } },
    ],
    [
        'the last bit of a z',
        { stage: { updateParallel: box({ sprite: 1, size: 0.5, z: -1.0000001 }) } },
        { difference: { field: 'z' } },
    ],
    [
        'a skin transform',
        { stage: { updateSequential: ['Set', 1003, 7, 0.25] } },
        { difference: { field: 'y1', expected: -0.5, actual: -0.25 } },
    ],
    ['watch mode', { watchNote: { updateParallel: 0 } }, { mode: 'watch', entity: 1 }],
    [
        'the preview',
        { previewNote: { render: box({ x: ['Get', 4000, 0], alpha: 0.5 }) } },
        { mode: 'preview', difference: { field: 'alpha', actual: 0.5 } },
    ],
    [
        'the tutorial',
        { tutorial: { update: box({ y: ['Divide', 0, 0] }) } },
        { mode: 'tutorial', difference: { actual: 'NaN' } },
    ],
    [
        'an accuracy',
        { note: { touch: judgeTap({ at: ['Add', touchStart, 0.005] }) } },
        { entity: 1, count: 3, difference: { field: 'accuracy' } },
    ],
])('%s is a change', async (_, variation, expected) => {
    expect(await compare(tapLevel(variation))).toMatchObject([expected])
})

test('a changed judgment names the note', async () => {
    const late = ['Add', touchStart, ['If', ['Equal', beat, 2], 0.02, 0]]
    expect(await compare(tapLevel({ note: { touch: judgeTap({ at: late }) } }))).toMatchObject([
        {
            entity: 3,
            difference: { frame: 122, field: 'judgment', expected: 'perfect', actual: 'great' },
        },
    ])
})

test('a lost mode is a change', async () => {
    const level = tapLevel()
    delete level.engine.preview
    expect(await compare(level)).toMatchObject([
        { mode: 'preview', difference: { actual: 'absent' } },
    ])
})

test('the saved conditions are used, and a changed default shows', async () => {
    const levelWith = (def) =>
        tapLevel({
            options: [{ name: 'size', type: 'slider', def, min: 0, max: 1, step: 0.1 }],
            stage: {
                updateParallel: box({
                    size: ['Get', 2002, 0],
                    x: ['Get', 1000, 1],
                    y: ['Random', 0, 1],
                }),
            },
        })
    const chosen = await record(levelWith(0.5), { fps: 24, aspect: 1.25, seed: 7, options: [0.3] })
    expect(await compare(levelWith(0.6), chosen)).toEqual([])
    expect(await compare(levelWith(0.6), await record(levelWith(0.5)))).toHaveLength(1)
})

test.each([
    ['baseline.json', strToU8('{"version":3}'), 'file: version is not 1 or 2'],
    ['play.draws', Uint8Array.of(4, 255), 'file: its draw lists are damaged'],
])('a bad %s is refused by name', async (name, bytes, message) => {
    const damaged = zipSync({ ...unzipSync(saved), [name]: bytes })
    await expect(async () => compare(tapLevel(), damaged)).rejects.toThrow(message)
})

test('any rows come back from a track as they went in', () => {
    const row = fc.tuple(
        fc.integer({ min: -2, max: 3 }),
        fc.array(fc.oneof(fc.constant(0), fc.integer()), {
            minLength: rowSize - 1,
            maxLength: rowSize - 1,
        }),
    )
    const property = fc.property(
        fc.array(fc.array(row, { maxLength: 70, size: 'max' }), { maxLength: 5 }),
        (frames) => {
            const cells = frames.map((rows) =>
                Int32Array.from(rows.toSorted((a, b) => a[0] - b[0]).flat(2)),
            )
            const writer = new TrackWriter()
            for (const frame of cells) writer.write({ count: frame.length / rowSize, cells: frame })
            const reader = new TrackReader(writer.bytes, 'track')
            for (const frame of cells) {
                const rows = reader.read()
                expect(rows.cells.slice(0, rows.count * rowSize).join()).toBe(frame.join())
            }
            expect(reader.isOver).toBe(true)
        },
    )
    fc.assert(property, { seed: 1, numRuns: 30 })
})

test('a baseline that was saved with an offset is compared with it', async () => {
    const bytes = await record(tapLevel(), { inputOffset: 0.05 })
    expect(readBaseline(bytes, 'file')).toMatchObject({ version: 2, inputOffset: 0.05 })
    expect(readBaseline(bytes, 'file').notes).not.toEqual(readBaseline(saved, 'file').notes)
    expect(await compare(tapLevel(), bytes)).toEqual([])
})
