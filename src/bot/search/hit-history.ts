import type { Action } from '../gestures/action.ts'
import { gestureKey, type Gesture } from '../gestures/gestures.ts'
import type { Target } from '../survey/target.ts'
import { HitSpots } from './hit-spots.ts'

/** A remembered shift is rounded to this many seconds, so that similar notes agree on it. */
const shiftStep = 0.02

/** A judgment is awaited for this many seconds more than the longest that one has taken. */
const delayMargin = 0.06

const convincingHits = 3

type Tally = Map<string, { gesture: Gesture; wins: number }>

/** Gives the keys under which a note's hits are remembered, the most specific first. */
const kindsOf = ({ archetype, appearance, traits }: Target): string[] => [
    `${archetype}\n${appearance}\n${traits}`,
    `${archetype}\n${appearance}`,
    archetype,
]

/** Remembers what has hit notes so far, since it will usually hit similar notes too. */
export class HitHistory {
    readonly hitSpots = new HitSpots()
    readonly #gestures = new Map<string, Tally>()
    /** The longest that a hit has taken to be judged, by archetype. */
    readonly #delays = new Map<string, number>()

    hasHitArchetype({ archetype }: Target): boolean {
        return this.#delays.has(archetype)
    }

    /** Tells whether no note with the same archetype, sprites and traits has been hit yet. */
    isNewKind(target: Target): boolean {
        return !this.#gestures.has(kindsOf(target)[0]!)
    }

    /** Tells whether several notes that look like this one have been hit, and all by landing. */
    needsLanding(target: Target): boolean {
        const tally = [...(this.#gestures.get(kindsOf(target)[1]!)?.values() ?? [])]
        const hits = tally.reduce((sum, { wins }) => sum + wins, 0)
        return hits >= convincingHits && tally.every(({ gesture }) => gesture.lands)
    }

    /** Lists the gestures that have hit notes like this one, with the likeliest first. */
    gesturesFor(target: Target): Gesture[] {
        const ranked = kindsOf(target).flatMap((kind) =>
            [...(this.#gestures.get(kind) ?? [])].sort(([, a], [, b]) => b.wins - a.wins),
        )
        return [...new Map(ranked).values()].map(({ gesture }) => gesture)
    }

    /** Gives the seconds to wait for a judgment once the finger is done, if that is known. */
    delayFor({ archetype }: Target): number | undefined {
        const delay = this.#delays.get(archetype)
        return delay === undefined ? undefined : delay + delayMargin
    }

    /** Remembers a hit. `judgedAt` is the time of its Perfect, less the input offset. */
    learn(target: Target, action: Action | undefined, judgedAt: number): void {
        const delay = judgedAt - Math.max(target.time, action?.end ?? -Infinity)
        this.#delays.set(target.archetype, Math.max(this.#delays.get(target.archetype) ?? 0, delay))
        if (!action) return

        this.hitSpots.learn(target, action.spot)
        const shift = Math.round((action.gesture.shift ?? 0) / shiftStep) * shiftStep
        const gesture = { ...action.gesture, shift }
        const key = gestureKey(gesture)
        for (const kind of kindsOf(target)) {
            const tally: Tally = this.#gestures.get(kind) ?? new Map()
            tally.set(key, { gesture, wins: (tally.get(key)?.wins ?? 0) + 1 })
            this.#gestures.set(kind, tally)
        }
    }
}
