import { between, onePerSquare, type Spot } from '../spots.ts'
import type { Target } from './target.ts'

/** A connector that is more than this many screen units from the judgment line does not reach it. */
const reach = 0.12

/** Distance from the judgment line counts this many times as much as distance along it. */
const offLineWeight = 30

const mostGuesses = 3

const spreadOf = (values: readonly number[]): number => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length
    return values.reduce((sum, value) => sum + (value - mean) ** 2, 0)
}

/** Finds each target's nearest drawn note along a link. `order` must list that note first. */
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
 * Sets `spots` for the notes that draw nothing, such as the hidden ticks of a slide. They are put
 * where their chain's connector meets the judgment line, or else between their neighbours.
 */
export const locateHiddenNotes = (
    targets: readonly Target[],
    connectorPointsOf: (target: Target) => readonly Spot[],
): void => {
    const seen = targets.flatMap(({ spots }) => spots.slice(0, 1))
    const isHorizontal = spreadOf(seen.map(({ x }) => x)) >= spreadOf(seen.map(({ y }) => y))
    const [along, across] = isHorizontal ? (['x', 'y'] as const) : (['y', 'x'] as const)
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
            offLine(spot) * offLineWeight + Math.abs(spot[along] - onLine[along])
        const crossings = connectorPointsOf(target)
            .filter((spot) => offLine(spot) < reach)
            .sort((a, b) => cost(a) - cost(b))
            .map((spot) => ({ ...spot, [across]: onLine[across] }))
        target.spots = [
            ...onePerSquare(crossings, 0.25).slice(0, mostGuesses),
            ...(onTheWay ? [onTheWay] : []),
        ]
    }
}
