import { countUpTo } from '../../runtime/sorted.ts'
import type { Started } from './cues.ts'
import type { Pairing } from './pairing.ts'

/** Finds sounds or effects, which must be in order of time, by when they start. */
export class ByTime<T extends Started> {
    readonly #items: readonly T[]
    readonly #times: Float64Array

    constructor(items: readonly T[]) {
        this.#items = items
        this.#times = Float64Array.from(items, ({ time }) => time)
    }

    around(time: number, slack: number): T[] {
        const times = this.#times
        return this.#items.slice(countUpTo(times, time - slack), countUpTo(times, time + slack))
    }
}

/** A sound or an effect of one run that the other lacks, with what the other has in its place. */
export type Unmatched<T> = {
    /** 0 if it is the play's, and 1 if it is the other run's. */
    side: 0 | 1
    item: T
    /** It has the same name, or the same time, or both. */
    instead?: T
}

/** Looks up an item of the same entity and name, if there is exactly one. */
const solesOf = <T extends Started>(items: readonly T[]): ((like: T) => T | undefined) => {
    const keyOf = ({ entity, name }: T): string => `${entity} ${name}`
    const soles = new Map<string, T | undefined>()
    for (const item of items)
        if (item.entity !== undefined)
            soles.set(keyOf(item), soles.has(keyOf(item)) ? undefined : item)
    return (like) => soles.get(keyOf(like))
}

/** Keeps the items that are too many to come of a frame's timing or of the fingers alone. */
const thatMatter = <T extends Started>(
    pairing: Pairing,
    all: readonly T[],
    lone: readonly T[],
): T[] => {
    const keyOf = ({ archetype, callback, name }: T): string =>
        JSON.stringify([archetype, callback, name])
    const countBy = (items: readonly T[]): Map<string, number> => {
        const counts = new Map<string, number>()
        for (const item of items) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1)
        return counts
    }
    const { notes } = pairing.play.session
    const hitTimes = new Set(notes.flatMap((note) => (note.judgment === 'miss' ? [] : note.time)))
    const [total, lacking] = [countBy(all), countBy(lone)]
    const atHits = countBy(all.filter(({ time }) => hitTimes.has(time)))

    return lone.filter((item) => {
        if (pairing.isNote(item)) return true
        const key = keyOf(item)
        const share = (counts: Map<string, number>): number =>
            (counts.get(key) ?? 0) / total.get(key)!
        // A stage answers the touches that no note takes, which a replay is free to leave out.
        if (item.callback === 'touch' && (share(atHits) < 0.9 || total.get(key)! < 5)) return false
        const isOneOff = item.callback !== 'updateParallel' && item.callback !== 'updateSequential'
        return share(lacking) >= 0.5 || (isOneOff && !pairing.isAutomatic)
    })
}

/**
 * Finds what only one of two runs has. Any entity may supply the twin, and one twin may serve
 * several, since sounds that are close together are played as one.
 */
export const unmatchedIn = <T extends Started>(
    pairing: Pairing,
    sides: [T[], T[]],
    isAlike: (a: T, b: T) => boolean,
): Unmatched<T>[] => {
    const [missing, extra] = sides.map((items, side) => {
        const others = new ByTime(sides[1 - side]!)
        const counted = items.filter((item) => pairing.counts(item, item.time))
        const lone = counted.filter(
            (item) =>
                !others
                    .around(item.time, pairing.slackAt(item.time))
                    .some((each) => isAlike(item, each)),
        )
        return thatMatter(pairing, counted, lone)
    }) as [T[], T[]]

    const soles = sides.map(solesOf)
    /** What an entity starts once in each run is the same thing, whenever it comes. */
    const ownTwin = (item: T, side: number): T | undefined =>
        soles[side]!(item) && soles[1 - side]!(item)
    const [spare, taken] = [new ByTime(extra), new Set<T>()]
    const withStandIns = missing.map((item): Unmatched<T> => {
        const near = spare
            .around(item.time, pairing.slackAt(item.time))
            .filter((each) => !taken.has(each))
        const instead =
            ownTwin(item, 0) ??
            near.find(({ name }) => name === item.name) ??
            near.find(({ entity }) => entity !== undefined && entity === item.entity)
        if (instead) taken.add(instead)
        return { side: 0, item, instead }
    })
    const left = extra.filter((item) => !taken.has(item))
    return [
        ...withStandIns,
        ...left.map((item): Unmatched<T> => {
            const twin = ownTwin(item, 1)
            return twin ? { side: 0, item: twin, instead: item } : { side: 1, item }
        }),
    ]
}
