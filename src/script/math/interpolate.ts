import type { Vec2 } from './vec2.ts'

export const clamp = (x: number, a: number, b: number): number => Math.max(a, Math.min(b, x))

/** Returns `a` at x = 0 and `b` at x = 1, and continues in a straight line beyond them. */
export const lerp = ((a: number | Vec2, b: number | Vec2, x: number) =>
    typeof a === 'number'
        ? a + ((b as number) - a) * x
        : a.add((b as Vec2).subtract(a).multiply(x))) as {
    (a: number, b: number, x: number): number
    (a: Vec2, b: Vec2, x: number): Vec2
}

export const lerpClamped = ((a: number, b: number, x: number) =>
    lerp(a, b, clamp(x, 0, 1))) as typeof lerp

/** Returns how far `x` lies from `a` towards `b`, as a share of the distance. */
export const unlerp = (a: number, b: number, x: number): number => (x - a) / (b - a)

/** Returns 1 if `a`, `b` and `x` are all equal. */
export const unlerpClamped = (a: number, b: number, x: number): number =>
    a === b && x === a ? 1 : clamp(unlerp(a, b, x), 0, 1)

/** Maps `x` from the range `a` to `b` onto the range `c` to `d`. */
export const remap = (a: number, b: number, c: number, d: number, x: number): number =>
    lerp(c, d, unlerp(a, b, x))

export const remapClamped = (a: number, b: number, c: number, d: number, x: number): number =>
    lerp(c, d, unlerpClamped(a, b, x))

const segmentOf = (xp: ArrayLike<number>, fp: ArrayLike<number>, x: number): number => {
    if (xp.length < 2 || xp.length !== fp.length)
        throw new RangeError(
            `interpolation needs two or more points, and got ${xp.length} x and ${fp.length} y values`,
        )
    let segment = 0
    for (let i = 1; i < xp.length; i++) {
        if (!(xp[i]! > xp[i - 1]!))
            throw new RangeError(`x values must increase, but ${xp[i]} follows ${xp[i - 1]}`)
        if (x > xp[i - 1]!) segment = i - 1
    }
    return segment
}

/** Follows the line through the points (`xp`, `fp`), and extends its first and last segments. */
export const interp = (xp: ArrayLike<number>, fp: ArrayLike<number>, x: number): number => {
    const i = segmentOf(xp, fp, x)
    return remap(xp[i]!, xp[i + 1]!, fp[i]!, fp[i + 1]!, x)
}

/** Follows the line through the points (`xp`, `fp`), and holds its end values. */
export const interpClamped = (xp: ArrayLike<number>, fp: ArrayLike<number>, x: number): number => {
    const i = segmentOf(xp, fp, x)
    return remapClamped(xp[i]!, xp[i + 1]!, fp[i]!, fp[i + 1]!, x)
}
