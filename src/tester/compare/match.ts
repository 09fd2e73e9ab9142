import { boundsOf } from '../../render/geometry/boxes.ts'
import { groupShapes, type Shape } from './shapes.ts'

/** How far two shapes may differ: in screen units, as a share of their size, and in alpha. */
export type Tolerance = { distance: number; share: number; alpha: number }

/** `missing` has only the `first` shape, and `extra` only the `second`. The others have both. */
export type Difference = {
    kind: 'missing' | 'extra' | 'swapped' | 'place' | 'size' | 'alpha'
    first?: Shape
    second?: Shape
}

/** The search for twins is quadratic, so it takes no more unmatched shapes than this from a side. */
const mostSearched = 400

export const centreOf = ({ corners: c }: Shape): [number, number] => [
    (c[0]! + c[2]! + c[4]! + c[6]!) / 4,
    (c[1]! + c[3]! + c[5]! + c[7]!) / 4,
]

export const sizeOf = ({ corners }: Shape): [number, number] => {
    const { left, right, bottom, top } = boundsOf(corners)
    return [right - left, top - bottom]
}

/** The farthest that a corner of one shape is from the same corner of the other, along an axis. */
export const gapBetween = (a: Shape, b: Shape): number => {
    let gap = 0
    for (let cell = 0; cell < 8; cell++)
        gap = Math.max(gap, Math.abs(a.corners[cell]! - b.corners[cell]!))
    return gap
}

const isInPlace = (a: Shape, b: Shape, { distance, share }: Tolerance): boolean =>
    gapBetween(a, b) <= distance + (share && share * Math.max(...sizeOf(a), ...sizeOf(b)))

export const looksAlike = (a: Shape, b: Shape, tolerance: Tolerance): boolean =>
    a.name === b.name &&
    Math.abs(a.alpha - b.alpha) <= tolerance.alpha &&
    isInPlace(a, b, tolerance)

/** How two shapes of one name differ. */
export const kindOfChange = (a: Shape, b: Shape, tolerance: Tolerance): Difference['kind'] => {
    if (isInPlace(a, b, tolerance)) return 'alpha'
    const apart = ([x, y]: number[], [u, v]: number[]): number => Math.hypot(x! - u!, y! - v!)
    return apart(centreOf(a), centreOf(b)) > apart(sizeOf(a), sizeOf(b)) ? 'place' : 'size'
}

const ownerOf = ({ entity, archetype }: Shape): string | number | undefined => entity ?? archetype

/** Equal for the shapes of one name that one entity shows. */
export const keyOf = (shape: Shape): string => `${ownerOf(shape)} ${shape.name}`

/** One shape that stands for several, such as the segments of a curve. */
const outlineOf = (shapes: readonly Shape[]): Shape => {
    let { left, right, bottom, top } = boundsOf(shapes[0]!.corners)
    let alpha = 0
    for (const shape of shapes) {
        const bounds = boundsOf(shape.corners)
        left = Math.min(left, bounds.left)
        right = Math.max(right, bounds.right)
        bottom = Math.min(bottom, bounds.bottom)
        top = Math.max(top, bounds.top)
        alpha = Math.max(alpha, shape.alpha)
    }
    return { ...shapes[0]!, corners: [left, bottom, left, top, right, top, right, bottom], alpha }
}

/** Sets aside what each entity draws alike on both sides, even if it is cut into other pieces. */
const withoutOwnTwins = (
    first: readonly Shape[],
    second: readonly Shape[],
    isAlike: (a: Shape, b: Shape) => boolean,
): [Shape[], Shape[]] => {
    const [groups, others] = [groupShapes(first, keyOf), groupShapes(second, keyOf)]
    for (const [key, own] of groups) {
        const other = others.get(key)
        if (!other) continue
        const isSame =
            own.length === other.length
                ? own.every((shape, place) => isAlike(shape, other[place]!))
                : own[0]!.entity !== undefined && isAlike(outlineOf(own), outlineOf(other))
        if (isSame) for (const each of [groups, others]) each.delete(key)
    }
    return [[...groups.values()].flat(), [...others.values()].flat()]
}

/**
 * Lists what a viewer could tell apart between two sets of shapes. It does not matter which entity
 * draws a shape, as modes often share out the work in different ways.
 */
export const differencesOf = (
    first: readonly Shape[],
    second: readonly Shape[],
    toleranceOf: (a: Shape, b: Shape) => Tolerance,
): Difference[] => {
    const isAlike = (a: Shape, b: Shape): boolean =>
        a.name === b.name && looksAlike(a, b, toleranceOf(a, b))
    const [own, other] = withoutOwnTwins(first, second, isAlike)
    const lonely = own.slice(0, mostSearched).filter((a) => !second.some((b) => isAlike(a, b)))
    const spare = new Set(
        other.slice(0, mostSearched).filter((b) => !first.some((a) => isAlike(a, b))),
    )

    const differences = new Map<Shape, Difference>()
    const pairUp = (canPair: (a: Shape, b: Shape) => boolean): void => {
        for (const a of lonely) {
            if (differences.has(a)) continue
            const [b] = [...spare]
                .filter((each) => canPair(a, each))
                .sort((p, q) => gapBetween(a, p) - gapBetween(a, q))
            if (!b) continue
            spare.delete(b)
            const kind = a.name === b.name ? kindOfChange(a, b, toleranceOf(a, b)) : 'swapped'
            differences.set(a, { kind, first: a, second: b })
        }
    }
    pairUp((a, b) => a.name === b.name && ownerOf(a) === ownerOf(b))
    pairUp((a, b) => ownerOf(a) === ownerOf(b) && isInPlace(a, b, toleranceOf(a, b)))
    pairUp((a, b) => a.name === b.name && (a.entity === undefined) !== (b.entity === undefined))
    return [
        ...lonely.map((a): Difference => differences.get(a) ?? { kind: 'missing', first: a }),
        ...[...spare].map((b): Difference => ({ kind: 'extra', second: b })),
    ]
}
