import * as v from 'valibot'
import { finite } from '../json.ts'

/** Tools in other languages write `null` for a field that they leave out. */
export const maybe = <S extends v.GenericSchema>(
    schema: S,
): v.OptionalSchema<v.GenericSchema<unknown, v.InferOutput<S> | undefined>, undefined> =>
    v.optional(
        v.pipe(
            v.nullable(schema),
            v.transform((value) => value ?? undefined),
        ),
    )

export const whole: v.GenericSchema<number> = v.pipe(v.number(), v.integer())
export const positive: v.GenericSchema<number> = v.pipe(finite, v.gtValue(0))

export const between = (min: number, max: number): v.GenericSchema<number> =>
    v.pipe(finite, v.minValue(min), v.maxValue(max))

/** The fields of a slider, both among an engine's options and in a server's form. */
export const slider = {
    type: v.literal('slider'),
    def: finite,
    min: finite,
    max: finite,
    step: finite,
    unit: maybe(v.string()),
}

const curves = [
    'Sine',
    'Quad',
    'Cubic',
    'Quart',
    'Quint',
    'Expo',
    'Circ',
    'Back',
    'Elastic',
] as const
const directions = ['in', 'out', 'inOut', 'outIn'] as const

/** Older tools begin these names with a capital. */
export const ease = v.pipe(
    v.string(),
    v.transform((name) => name.charAt(0).toLowerCase() + name.slice(1)),
    v.picklist([
        'linear',
        'none',
        ...directions.flatMap((direction) =>
            curves.map((curve) => `${direction}${curve}` as const),
        ),
    ]),
)

/** Older tools write 0 and 1 for false and true. */
export const flag: v.GenericSchema<unknown, boolean> = v.pipe(
    v.unknown(),
    v.transform((value) => (value === 0 || value === 1 ? value === 1 : value)),
    v.boolean(),
)
