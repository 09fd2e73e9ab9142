import { between, thinned, type Spot } from '../gestures/spots.ts'
import type { Target } from './target.ts'

/** Screen units. A ribbon further than this from the judgment line does not reach it. */
const reach = 0.12

/** Straying from the line counts for this much more than straying along it. */
const strictness = 30

const mostGuesses = 3

const spreadOf = (values: readonly number[]): number => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length
    return values.reduce((sum, value) => sum + (value - mean) ** 2, 0)
}

/** For each target, the nearest along a link that was seen. `order` meets that one first. */
const nearestSeen = (
    order: readonly Target[],
    link: 'previous' | 'next',
): Map<Target, Target | undefined> => {
    const found = new Map<Target, Target | undefined>()
    for (const target of order) {
        const other = target[link]
        found.set(target, other && (other.spots.length > 0 ? other : found.get(other)))
    }
    return found
}

/**
 * Places the notes that draw nothing, such as the hidden ticks of a slide: where their family's
 * ribbon meets the judgment line, or else between their neighbours. `ribbons` holds points on it.
 */
export const placeUnseen = (
    targets: readonly Target[],
    ribbons: ReadonlyMap<Target, readonly Spot[]>,
): void => {
    const seen = targets.flatMap(({ spots }) => spots.slice(0, 1))
    const isLevel = spreadOf(seen.map(({ x }) => x)) >= spreadOf(seen.map(({ y }) => y))
    const [along, across] = isLevel ? (['x', 'y'] as const) : (['y', 'x'] as const)
    const earlier = nearestSeen(targets, 'previous')
    const later = nearestSeen(targets.toReversed(), 'next')

    for (const target of targets.filter(({ spots }) => spots.length === 0)) {
        const from = earlier.get(target) ?? later.get(target)
        const to = later.get(target) ?? from
        const share =
            from && to && to.time > from.time
                ? (target.time - from.time) / (to.time - from.time)
                : 0
        const onTheWay = from && to ? between(from.spots[0]!, to.spots[0]!, share) : undefined
        const onLine = onTheWay ?? seen[0]
        if (!onLine) continue

        const offLine = (spot: Spot): number => Math.abs(spot[across] - onLine[across])
        const cost = (spot: Spot): number =>
            offLine(spot) * strictness + Math.abs(spot[along] - onLine[along])
        const crossings = (ribbons.get(target) ?? [])
            .filter((spot) => offLine(spot) < reach)
            .sort((a, b) => cost(a) - cost(b))
            .map((spot) => ({ ...spot, [across]: onLine[across] }))
        target.spots = [
            ...thinned(crossings, 0.25).slice(0, mostGuesses),
            ...(onTheWay ? [onTheWay] : []),
        ]
    }
}
