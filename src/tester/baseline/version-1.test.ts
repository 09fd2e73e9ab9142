import { modes } from '../../content/catalog.ts'
import { readFileSync } from 'node:fs'
import { strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { backendFor } from '../../vm/backend.ts'
import {
    beat,
    box,
    despawn,
    fallingNote,
    judgeTap,
    tapLevel as currentLevel,
    time,
    touchStart,
    when,
} from '../engines.fixture.ts'
import { compareVersion1 } from './version-1.ts'
import { readBaseline } from './file.ts'

/** The engine as it was when the baseline was saved. */
const tapLevel = (variation = {}) =>
    currentLevel({
        ...variation,
        note: { preprocess: 0, ...variation.note },
        watchStage: { updateParallel: 0, ...variation.watchStage },
        watchNote: { despawnTime: beat, ...variation.watchNote },
    })

// It was saved from `tapLevel()`, with taps at 1.01, 1.5 and 2.03 s.
const saved = readFileSync(new URL('fixtures/v1.baseline.zip', import.meta.url))

const compare = (level, bytes = saved) =>
    compareVersion1(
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

test('a baseline of version 1 still opens and matches', async () => {
    expect(await compare(tapLevel())).toEqual([])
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

test.each([
    ['baseline.json', strToU8('{"version":3}'), 'file: version is not 1 or 2'],
    ['play.draws', Uint8Array.of(4, 255), 'file: its draw lists are damaged'],
])('a bad %s is refused by name', async (name, bytes, message) => {
    const damaged = zipSync({ ...unzipSync(saved), [name]: bytes })
    await expect(async () => compare(tapLevel(), damaged)).rejects.toThrow(message)
})
