export type Ease = (share: number) => number

const inCurves = {
    Sine: (x) => 1 - Math.cos((x * Math.PI) / 2),
    Quad: (x) => x * x,
    Cubic: (x) => x * x * x,
    Quart: (x) => x * x * x * x,
    Quint: (x) => x * x * x * x * x,
    Expo: (x) => (x === 0 ? 0 : Math.pow(2, 10 * x - 10)),
    Circ: (x) => 1 - Math.sqrt(1 - x * x),
    Back: (x) => 2.70158 * x * x * x - 1.70158 * x * x,
    Elastic: (x) =>
        x === 0 || x === 1
            ? x
            : -Math.pow(2, 10 * x - 10) * Math.sin((10 * x - 10.75) * ((2 * Math.PI) / 3)),
} satisfies Record<string, Ease>

export type EaseCurve = keyof typeof inCurves
type EaseDirection = 'in' | 'out' | 'inOut' | 'outIn'
export type EaseName = `${EaseDirection}${EaseCurve}` | 'linear' | 'none'

export const easeCurves = Object.keys(inCurves) as EaseCurve[]
export const easeDirections: readonly EaseDirection[] = ['in', 'out', 'inOut', 'outIn']

const mirror =
    (curve: Ease): Ease =>
    (x) =>
        1 - curve(1 - x)

const join =
    (first: Ease, second: Ease): Ease =>
    (x) =>
        x < 0.5 ? first(2 * x) / 2 : 0.5 + second(2 * x - 1) / 2

const clamped =
    (curve: Ease): Ease =>
    (x) =>
        curve(x < 1 ? Math.max(0, x) : 1)

const directed = (curve: Ease): Record<EaseDirection, Ease> => ({
    in: curve,
    out: mirror(curve),
    inOut: join(curve, mirror(curve)),
    outIn: join(mirror(curve), curve),
})

/**
 * Every easing, by the name that particles and HUD tweens use. Input is clamped to [0, 1], and NaN
 * counts as 1. Unlike on easings.net, even Back and Elastic join their halves unchanged.
 */
export const easings = {
    linear: clamped((x) => x),
    none: (x: number): number => (x < 1 ? 0 : 1),
    ...Object.fromEntries(
        easeCurves.flatMap((curve) =>
            easeDirections.map((way) => [way + curve, clamped(directed(inCurves[curve])[way])]),
        ),
    ),
} as Record<EaseName, Ease>
