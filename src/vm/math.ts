import type { RuntimeFunction } from '@sonolus/core'
import { easeCurves, easeDirections, easings } from '../runtime/easing.ts'
import type { Machine } from '../runtime/machine.ts'
import { runtimeWarnings } from '../runtime/warnings.ts'
import { anyNumber, exactly, type FoldSpec, type PureSpec } from './specs.ts'

const f32 = Math.fround

export const degreesPerRadian = 180 / Math.PI
export const radiansPerDegree = Math.PI / 180

const fold = (run: FoldSpec['run']): FoldSpec => ({ kind: 'fold', arity: anyNumber, run })
const pure = (run: PureSpec['run']): PureSpec => ({ kind: 'pure', arity: exactly(run.length), run })

/** NaN becomes 1, so that an empty range counts as passed. */
const toShare = (x: number): number => (x < 1 ? (x > 0 ? x : 0) : 1)
const lerp = (from: number, to: number, share: number): number => from + f32(f32(to - from) * share)
const unlerp = (from: number, to: number, x: number): number => f32(f32(x - from) / f32(to - from))

const min = (a: number, b: number): number =>
    Number.isNaN(a) ? b : Number.isNaN(b) ? a : Math.min(a, b)
const max = (a: number, b: number): number => -min(-a, -b)

/** Warns, and runs a function that has a `nanWarning` on arguments of which one is NaN. */
export const runOnNaN = (
    machine: Machine,
    spec: PureSpec,
    first: number,
    second: number,
): number => {
    machine.warnOf(spec.nanWarning!)
    return spec.run(first, second)
}

const roundToEven = (x: number): number => {
    const rounded = Math.round(x)
    return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded
}

const judge = (
    source: number,
    target: number,
    perfectMin: number,
    perfectMax: number,
    greatMin: number,
    greatMax: number,
    goodMin: number,
    goodMax: number,
): number => {
    const error = f32(source - target)
    if (perfectMin <= error && error <= perfectMax) return 1
    if (greatMin <= error && error <= greatMax) return 2
    return goodMin <= error && error <= goodMax ? 3 : 0
}

export const foldSpecs = {
    Add: fold((a, b) => a + b),
    Subtract: fold((a, b) => a - b),
    Multiply: fold((a, b) => a * b),
    Divide: fold((a, b) => a / b),
    Power: fold(Math.pow),
    Rem: fold((a, b) => a % b),
    Mod: fold((a, b) => {
        const remainder = a % b
        return remainder + (remainder !== 0 && remainder < 0 !== b < 0 ? b : 0)
    }),
} satisfies Partial<Record<RuntimeFunction, FoldSpec>>

type EaseFunction = Extract<RuntimeFunction, `Ease${string}`>

const easeSpecs = Object.fromEntries(
    easeDirections.flatMap((way) =>
        easeCurves.map((curve) => [
            `Ease${way[0]!.toUpperCase()}${way.slice(1)}${curve}`,
            { ...pure(easings[`${way}${curve}`]), nanWarning: runtimeWarnings.nanEasing },
        ]),
    ),
) as Record<EaseFunction, PureSpec>

export const pureSpecs = {
    ...easeSpecs,
    Abs: pure(Math.abs),
    Negate: pure((x) => -x),
    Sign: { ...pure(Math.sign), nanWarning: runtimeWarnings.nanSign },
    Floor: pure(Math.floor),
    Ceil: pure(Math.ceil),
    Trunc: pure(Math.trunc),
    Round: pure(roundToEven),
    Frac: pure((x) => x - Math.floor(x)),
    Min: { ...pure(min), nanWarning: runtimeWarnings.nanMinMax },
    Max: { ...pure(max), nanWarning: runtimeWarnings.nanMinMax },
    Clamp: pure((x, least, most) => Math.max(least, Number.isNaN(x) ? most : Math.min(most, x))),

    Log: pure(Math.log),
    Sin: pure(Math.sin),
    Cos: pure(Math.cos),
    Tan: pure(Math.tan),
    Sinh: pure(Math.sinh),
    Cosh: pure(Math.cosh),
    Tanh: pure(Math.tanh),
    Arcsin: pure(Math.asin),
    Arccos: pure(Math.acos),
    Arctan: pure(Math.atan),
    Arctan2: pure(Math.atan2),
    Degree: pure((radians) => radians * degreesPerRadian),
    Radian: pure((degrees) => degrees * radiansPerDegree),

    Equal: pure((a, b) => Number(a === b)),
    NotEqual: pure((a, b) => Number(a !== b)),
    Less: pure((a, b) => Number(a < b)),
    LessOr: pure((a, b) => Number(a <= b)),
    Greater: pure((a, b) => Number(a > b)),
    GreaterOr: pure((a, b) => Number(a >= b)),
    Not: pure((x) => Number(x === 0)),

    Lerp: pure(lerp),
    LerpClamped: pure((from, to, share) => lerp(from, to, toShare(share))),
    Unlerp: pure(unlerp),
    UnlerpClamped: pure((from, to, x) => toShare(unlerp(from, to, x))),
    Remap: pure((a, b, c, d, x) => c + f32(f32(f32(d - c) * f32(x - a)) / f32(b - a))),
    RemapClamped: pure((a, b, c, d, x) => lerp(c, d, toShare(unlerp(a, b, x)))),

    Judge: pure(judge),
    JudgeSimple: pure((source, target, perfect, great, good) =>
        judge(source, target, -perfect, perfect, -great, great, -good, good),
    ),
} satisfies Partial<Record<RuntimeFunction, PureSpec>>
