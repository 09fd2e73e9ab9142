import * as v from 'valibot'
import { visibilityNames } from '../../engine.ts'
import { finite, isRecord, listOf, validate } from '../json.ts'
import type { Configuration } from '../../level.ts'
import { tooOld } from '../../errors.ts'
import { ease, flag, maybe, slider } from './common.ts'

const optionBase = {
    name: v.string(),
    title: maybe(v.string()),
    description: maybe(v.string()),
    category: maybe(v.string()),
    standard: maybe(flag),
    advanced: maybe(flag),
    scope: maybe(v.string()),
}

const option = v.variant('type', [
    v.object({ ...optionBase, ...slider }),
    v.object({
        ...optionBase,
        type: v.literal('toggle'),
        def: v.pipe(
            v.union([v.picklist([0, 1]), v.boolean()], 'should be 0 or 1'),
            v.transform((def) => (def ? 1 : 0)),
        ),
    }),
    v.object({ ...optionBase, type: v.literal('select'), def: finite, values: listOf(v.string()) }),
])

/** One of `values`, or an older spelling of one. */
const renamed = <const T extends string>(values: T[], old: string, current: T) =>
    v.pipe(
        v.unknown(),
        v.transform((value) => (value === old ? current : value)),
        v.picklist(values),
    )

const counted = ['arcade', 'accuracy', 'perfect', 'greatGoodMiss', 'miss'] as const

const metric = renamed(
    [
        ...counted,
        ...counted.map((name) => `${name}Percentage` as const),
        'life',
        'errorHeatmap',
        'time',
    ],
    'perfectRate',
    'perfectPercentage',
)

const visibility = v.nullish(v.object({ scale: finite, alpha: finite }), { scale: 1, alpha: 1 })

const tween = v.object({ from: finite, to: finite, duration: finite, ease })
const still = { from: 1, to: 1, duration: 0, ease: 'linear' } as const
const animation = v.nullish(v.object({ scale: tween, alpha: tween }), {
    scale: still,
    alpha: still,
})

const pointers = (['arrow', 'triangle'] as const).flatMap((shape) =>
    (['Up', 'Down', 'Left', 'Right'] as const).map((way) => `${shape}${way}` as const),
)

const ui = v.object({
    scope: maybe(v.string()),
    primaryMetric: v.nullish(metric, 'arcade'),
    secondaryMetric: v.nullish(metric, 'life'),
    ...v.entriesFromList(visibilityNames, visibility),
    judgmentAnimation: animation,
    comboAnimation: animation,
    judgmentErrorStyle: v.nullish(
        v.picklist(['none', 'late', 'early', 'plus', 'minus', ...pointers]),
        'none',
    ),
    judgmentErrorPlacement: v.nullish(
        renamed(
            ['left', 'right', 'leftRight', 'top', 'bottom', 'topBottom', 'center'],
            'both',
            'leftRight',
        ),
        'center',
    ),
    judgmentErrorMin: v.nullish(finite, 0),
})

const configurationSchema: v.GenericSchema<unknown, Configuration> = v.object({
    options: listOf(option, 'options'),
    optionCategories: maybe(listOf(v.object({ name: v.string(), title: v.string() }), 'options')),
    replayFallbackOptionNames: maybe(listOf(v.string(), 'options')),
    ui: v.nullish(ui, {}),
})

/** Before Sonolus 0.7, a standard option had a number for a name. */
const isOldOption = (value: unknown): boolean => isRecord(value) && typeof value.name === 'number'

export const parseConfiguration = (json: unknown, label: string): Configuration => {
    if (isRecord(json) && Array.isArray(json.options) && json.options.some(isOldOption))
        throw tooOld(label, 'its options are named by numbers')
    return validate(configurationSchema, json, label)
}
