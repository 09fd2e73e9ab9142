import type { SolvedNote } from '../../bot/solution.ts'
import type { Observer } from '../../driver/driver.ts'
import { joinStretches, type Stretch } from '../../driver/stretches.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { byArchetype } from '../checks/notes.ts'

/** One entity, and the stretch that a run needs in order to show it at work. */
export type Sighting = { archetype: string; stretch: Stretch }

/** In seconds, before an entity that is no note leaves. */
const lastMoments = 0.5

/** A sample has this many notes of each archetype, if each but the first adds little to it. */
const ofEachNote = { count: 3, mostSeconds: 1 }

/** Fewer notes than this tell too little about early and late touches. */
const leastNotes = 24

/** A sample that is more than this share of a level saves too little to be worth having. */
const largestShare = 0.8

/** Notes when each entity of the level leaves that is no note, such as a line between two. */
export class Departures implements Observer<PlaySession> {
    readonly sightings: Sighting[] = []
    #active: readonly number[] = []

    afterFrame({ frame: { time }, active, machine }: PlaySession): void {
        const before = this.#active
        if (active.length === before.length && active.at(-1) === before.at(-1)) return
        const staying = new Set(active)
        // A spawned entity comes with whatever spawns it.
        for (const slot of before) {
            if (slot >= machine.memory.entityCount || staying.has(slot)) continue
            const { name, hasInput } = machine.archetypeOf(slot)!
            const stretch = { from: time - lastMoments, to: time }
            if (!hasInput) this.sightings.push({ archetype: name!, stretch })
        }
        this.#active = [...active]
    }
}

const lengthOf = (stretches: readonly Stretch[]): number =>
    stretches.reduce((sum, { from, to }) => sum + to - from, 0)

const secondsAdded = (sample: readonly Stretch[], { from, to }: Stretch): number =>
    sample.reduce(
        (left, each) => left - Math.max(0, Math.min(to, each.to) - Math.max(from, each.from)),
        to - from,
    )

/** Adds `count` of the sightings to a sample, always the one that lengthens it least. */
const including = (
    sample: Stretch[],
    sightings: readonly Sighting[],
    { count = 1, mostSeconds = Infinity } = {},
): Stretch[] => {
    const left = sightings.map(({ stretch }) => stretch)
    for (let taken = 0; taken < count && left.length > 0; taken++) {
        const costs = left.map((stretch) => secondsAdded(sample, stretch))
        const best = costs.reduce((place, cost, i) => (cost < costs[place]! ? i : place), 0)
        if (taken > 0 && costs[best]! > mostSeconds) break
        sample = joinStretches([...sample, ...left.splice(best, 1)])
    }
    return sample
}

/**
 * A few stretches that hold the first note and every archetype, or undefined if they would be most
 * of the level. `whole` is the span of the bot's play.
 */
export const sampleOf = (
    notes: readonly SolvedNote[],
    others: readonly Sighting[],
    whole: Stretch,
): Stretch[] | undefined => {
    const rarestFirst = (sightings: readonly Sighting[]): Sighting[][] =>
        [...byArchetype(sightings).values()].sort((a, b) => a.length - b.length)
    let sample = including([], notes.slice(0, 1))
    for (const kind of rarestFirst(notes)) sample = including(sample, kind)
    for (const kind of rarestFirst(others)) sample = including(sample, kind)
    for (const kind of rarestFirst(notes)) sample = including(sample, kind, ofEachNote)
    sample = including(sample, notes, { count: leastNotes })
    return notes.length > 0 && lengthOf(sample) < largestShare * lengthOf([whole])
        ? sample
        : undefined
}
