import * as v from 'valibot'
import { modes } from '../../content/catalog.ts'
import { ContentError } from '../../content/errors.ts'
import { finite, listOf, parseJson } from '../../content/formats/json.ts'
import { judgments } from '../../runtime/scoring/result.ts'
import { untestedSchema } from '../coverage/untested.ts'
import { passNames } from '../findings.ts'
import { measureSchema } from '../measure/measure.ts'
import type { LevelReport } from '../passes/test-level.ts'

/** `index` counts from 1. `levels` identifies the whole list that was split. */
export type Shard = { index: number; count: number; levels: string }

/** What `test --json` prints, and what `merge` reads. */
export type TestReport = {
    version: 1
    /** Whether warnings fail the run too. */
    strict: boolean
    shard?: Shard
    levels: LevelReport[]
}

export const msOf = ({ passes }: LevelReport): number => passes.reduce((sum, { ms }) => sum + ms, 0)

const numbers = <const K extends string>(...keys: K[]) => v.entriesFromList(keys, finite)

const text = v.string()
const value = v.union([text, finite])
const whole = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1e6))
const window = v.tuple([finite, finite])
const bins = listOf(finite)

const occurrenceSchema = v.object({
    message: text,
    archetype: v.optional(text),
    callback: v.optional(text),
    entity: v.optional(finite),
    time: v.optional(finite),
    mode: v.optional(v.picklist(modes)),
})

const findingSchema = v.object({
    code: text,
    severity: v.picklist(['error', 'warning']),
    ...occurrenceSchema.entries,
    count: finite,
    archetypes: v.optional(listOf(text)),
    modes: v.optional(listOf(v.picklist(modes))),
    also: v.optional(listOf(occurrenceSchema)),
    input: v.optional(text),
    condition: v.optional(listOf(text)),
    entities: v.optional(listOf(finite, 'entities')),
    difference: v.optional(
        v.object({
            run: v.optional(text),
            frame: v.optional(finite),
            field: text,
            expected: value,
            actual: value,
        }),
    ),
    passes: listOf(v.picklist(passNames)),
    reproduce: text,
    picture: v.optional(
        v.pipe(text, v.regex(/^data:image\/png;base64,[\w+/=]*$/, 'is not an embedded PNG')),
    ),
})

const levelSchema = v.object({
    level: text,
    title: text,
    engine: text,
    result: v.object({
        grade: v.picklist(['allPerfect', 'fullCombo', 'pass', 'fail']),
        ...numbers('arcadeScore', 'accuracyScore', 'combo', ...judgments, 'totalCount'),
    }),
    ...numbers('life', 'frames', 'silenced'),
    notes: listOf(
        v.object({
            ...numbers('index', 'accuracy', 'time'),
            archetype: text,
            judgment: v.picklist(judgments),
        }),
        'entities',
    ),
    diagnostics: listOf(findingSchema),
    timing: v.object(numbers('prepareMs', 'framesMs', 'frameP99Ms', 'frameMaxMs')),
    passes: listOf(v.object({ name: v.picklist(passNames), ms: finite })),
    skipped: v.optional(listOf(v.picklist(passNames)), []),
    unfinished: v.optional(listOf(v.picklist(passNames))),
    remarks: v.optional(listOf(text)),
    untested: v.optional(untestedSchema),
    measures: v.optional(listOf(measureSchema)),
    buckets: listOf(
        v.object({
            ...numbers('bucket', 'from', 'to'),
            archetypes: listOf(text),
            unit: text,
            windows: v.object({ perfect: window, great: window, good: window }),
            bins: v.object({ perfect: bins, great: bins, good: bins }),
        }),
    ),
    costs: listOf(
        v.object({ archetype: v.optional(text), callback: text, ...numbers('calls', 'ms') }),
    ),
})

const reportSchema = v.object({
    version: v.literal(1, 'is not 1, the only version of test reports that this Judgeline reads'),
    strict: v.boolean(),
    shard: v.optional(v.object({ index: whole, count: whole, levels: text })),
    levels: listOf(levelSchema),
})

export const parseTestReport = (bytes: Uint8Array, label: string): TestReport => {
    const report = parseJson(reportSchema, bytes, label)
    if (report.shard && report.shard.index > report.shard.count)
        throw new ContentError(label, 'shard.index is past shard.count')
    return report
}
