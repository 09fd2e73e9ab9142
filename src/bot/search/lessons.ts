import type { Note } from '../../runtime/scoring/result.ts'
import { gestureKey, type Action, type Gesture } from '../gestures/action.ts'
import { Places } from './places.ts'
import type { Target } from '../survey/target.ts'

/** Seconds. A learnt shift is a whole number of these, so that alike notes agree on it. */
const shiftStep = 0.02

/** Seconds to wait for a judgment beyond the longest wait so far. */
const delayMargin = 0.06

type Tally = Map<string, { gesture: Gesture; wins: number }>

/** From the notes most like this one to the least. */
const kindsOf = ({ archetype, look, traits }: Target): string[] => [
    `${archetype}\n${look}\n${traits}`,
    `${archetype}\n${look}`,
    archetype,
]

/** What has worked so far, since it will mostly work again. */
export class Lessons {
    readonly places = new Places()
    readonly #gestures = new Map<string, Tally>()
    /** By archetype: the longest that a hit took to be judged. */
    readonly #delays = new Map<string, number>()

    knows({ archetype }: Target): boolean {
        return this.#delays.has(archetype)
    }

    /** No note just like this one has been hit yet. */
    isNovel(target: Target): boolean {
        return !this.#gestures.has(kindsOf(target)[0]!)
    }

    /** The gestures that hit notes like this one, likeliest first. */
    gesturesFor(target: Target): Gesture[] {
        const ranked = kindsOf(target).flatMap((kind) =>
            [...(this.#gestures.get(kind) ?? [])].sort(([, a], [, b]) => b.wins - a.wins),
        )
        return [...new Map(ranked).values()].map(({ gesture }) => gesture)
    }

    /** How long to wait for a judgment once the finger is done, if that is known. */
    delayFor({ archetype }: Target): number | undefined {
        const delay = this.#delays.get(archetype)
        return delay === undefined ? undefined : delay + delayMargin
    }

    /** `note` is the Perfect that the action earned. */
    learn(target: Target, action: Action | undefined, note: Note): void {
        const delay = note.time - Math.max(target.time, action?.end ?? -Infinity)
        this.#delays.set(target.archetype, Math.max(this.#delays.get(target.archetype) ?? 0, delay))
        if (!action) return

        this.places.learn(target, action.spot)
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
