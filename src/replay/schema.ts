import type { ReplayConfiguration, ReplayData } from '@sonolus/core'
import * as v from 'valibot'
import { finite, listOf } from '../content/formats/json.ts'
import { positive, whole } from '../content/formats/schemas/common.ts'
import { limits } from '../runtime/limits.ts'

const numbers = v.array(finite)
const count = v.pipe(whole, v.minValue(0))

const isSameLength = (...lists: unknown[][]): boolean =>
    lists.every(({ length }) => length === lists[0]!.length)

const inputs = v.pipe(
    v.object({
        entityIndex: v.array(whole),
        time: numbers,
        judgment: v.array(v.picklist([0, 1, 2, 3])),
        accuracy: numbers,
    }),
    v.check((lists) => isSameLength(...Object.values(lists)), 'has lists of different lengths'),
)

const touches = v.pipe(
    v.object({ l: v.array(count), t: numbers, x: numbers, y: numbers }),
    v.check(
        ({ l, t, x, y }) => isSameLength(t, x, y) && l.reduce((sum, n) => sum + n, 0) === t.length,
        'has another number of points than it says',
    ),
)

const stream = v.pipe(
    v.object({ id: finite, keys: numbers, values: numbers }),
    v.check(
        ({ keys, values }) => isSameLength(keys, values),
        'has another number of values than of keys',
    ),
    v.check(({ keys }) => keys.every((delta, i) => i === 0 || delta >= 0), 'has keys out of order'),
)

export const replayDataSchema: v.GenericSchema<unknown, ReplayData> = v.object({
    startTime: finite,
    saveTime: finite,
    duration: finite,
    inputOffset: finite,
    playArea: v.object({ width: positive, height: positive }),
    result: v.object({
        grade: v.picklist(['allPerfect', 'fullCombo', 'pass', 'fail']),
        arcadeScore: finite,
        accuracyScore: finite,
        combo: count,
        perfect: count,
        great: count,
        good: count,
        miss: count,
        totalCount: count,
    }),
    inputs,
    entities: listOf(
        v.object({ data: v.optional(v.array(v.object({ name: v.string(), value: finite })), []) }),
        'entities',
    ),
    touches,
    streams: v.optional(
        v.pipe(
            v.array(stream),
            v.maxLength(limits.streams, `is past the limit of ${limits.streams} streams`),
        ),
    ),
})

export const replayConfigurationSchema: v.GenericSchema<unknown, ReplayConfiguration> = v.object({
    options: listOf(finite, 'options'),
    optionNames: v.optional(listOf(v.string(), 'options')),
})
