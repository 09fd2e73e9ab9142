import type { Note } from '../../runtime/result.ts'
import { gestureKey, type Action, type Gesture } from './action.ts'
import { distance, squareOf, type Spot } from './spots.ts'
import type { Sight, Target } from './target.ts'

/** Seconds. A learnt shift is a whole number of these, so that alike notes agree on it. */
const shiftStep = 0.02

/** Seconds to wait for a judgment beyond the longest wait so far. */
const delayMargin = 0.06

type Tally = Map<string, { gesture: Gesture; wins: number }>

type Habits = {
    /** Hits where the note seemed to be, less hits elsewhere. */
    trustInSight: number
    /** Hits on each of the sprites that it draws. */
    sprites: Map<number | undefined, number>
    /** The longest that a hit took to be judged. */
    delay: number
    /** Where its notes were hit, by square of the screen. */
    spots: Map<string, Spot>
}

/** From the notes most like this one to the least. */
const kindsOf = ({ archetype, look, traits }: Target): string[] => [
    `${archetype}\n${look}\n${traits}`,
    `${archetype}\n${look}`,
    archetype,
]

const placesOf = ({ archetype, look, traits, spots }: Target): string[] => [
    `${archetype}\n${traits}`,
    `${archetype}\n${look}\n${spots[0] ? squareOf(spots[0], 0.1) : ''}`,
]

/** What has worked so far, since it will mostly work again. */
export class Lessons {
    readonly #gestures = new Map<string, Tally>()
    readonly #places = new Map<string, Spot>()
    readonly #habits = new Map<string, Habits>()

    knows({ archetype }: Target): boolean {
        return this.#habits.has(archetype)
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

    /** Where to press: on the note, unless its archetype is played somewhere else. */
    spotFor(target: Target): Spot | undefined {
        const habits = this.#habits.get(target.archetype)
        const hitsOn = ({ sprite }: Sight): number => habits?.sprites.get(sprite) ?? 0
        const [seen] = target.spots.toSorted((a, b) => hitsOn(b) - hitsOn(a))
        if (seen && (habits?.trustInSight ?? 0) >= 0) return seen
        return (
            placesOf(target)
                .map((place) => this.#places.get(place))
                .find(Boolean) ?? seen
        )
    }

    /** Everywhere that notes of this archetype were hit. */
    spotsFor({ archetype }: Target): Spot[] {
        return [...(this.#habits.get(archetype)?.spots.values() ?? [])]
    }

    /** How long to wait for a judgment once the finger is done, if that is known. */
    delayFor({ archetype }: Target): number | undefined {
        const habits = this.#habits.get(archetype)
        return habits && habits.delay + delayMargin
    }

    /** `note` is the Perfect that the action earned. */
    learn(target: Target, action: Action | undefined, note: Note): void {
        const habits = this.#habits.get(target.archetype) ?? {
            trustInSight: 0,
            sprites: new Map(),
            delay: 0,
            spots: new Map(),
        }
        this.#habits.set(target.archetype, habits)
        habits.delay = Math.max(
            habits.delay,
            note.time - Math.max(target.time, action?.end ?? -Infinity),
        )
        if (!action) return

        const { spot } = action
        const seen = target.spots.find((sight) => distance(sight, spot) < 0.05)
        habits.trustInSight += seen ? 1 : -1
        if (seen) habits.sprites.set(seen.sprite, (habits.sprites.get(seen.sprite) ?? 0) + 1)
        habits.spots.set(squareOf(spot, 0.1), spot)
        for (const place of placesOf(target)) this.#places.set(place, spot)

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
