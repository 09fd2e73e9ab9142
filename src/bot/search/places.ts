import { distance, squareOf, type Spot } from '../gestures/spots.ts'
import type { Sight, Target } from '../survey/target.ts'

/** Screen units. Hits further apart than this are in different places. */
const samePlace = 0.3

/** A hit this near to a sight is on it. */
const onSight = 0.05

/** Hits are remembered by squares of this side. */
const side = 0.1

const count = <K>(tally: Map<K, number>, key: K, by: number): void =>
    void tally.set(key, (tally.get(key) ?? 0) + by)

const byData = ({ archetype, traits }: Target): string => `data\n${archetype}\n${traits}`

const byLook = ({ archetype, look, spots: [seen] }: Target): string =>
    `look\n${archetype}\n${look}\n${seen ? squareOf(seen, side) : ''}`

/** Where notes were hit, for engines that do not draw them where they are played. */
export class Places {
    /** By archetype: hits where the note seemed to be, less hits elsewhere. */
    readonly #trustInSight = new Map<string, number>()
    /** Hits by archetype and sprite. */
    readonly #sprites = new Map<string, number>()
    readonly #latest = new Map<string, Spot>()
    /** A trait such as a lane means one place in any archetype. One that does not has no spot. */
    readonly #byTrait = new Map<string, Spot | undefined>()
    readonly #squares = new Map<string, Spot>()

    /** Everywhere that a note was hit. */
    get all(): Spot[] {
        return [...this.#squares.values()]
    }

    /** Where to press: on the note, unless its archetype is played somewhere else. */
    spotFor(target: Target): Spot | undefined {
        const { archetype, spots, traits } = target
        const hitsOn = ({ sprite }: Sight): number =>
            this.#sprites.get(`${archetype}\n${sprite}`) ?? 0
        const [seen] = spots.toSorted((a, b) => hitsOn(b) - hitsOn(a))
        if (seen && (this.#trustInSight.get(archetype) ?? 0) >= 0) return seen
        return (
            this.#latest.get(byData(target)) ??
            traits.map((trait) => this.#byTrait.get(trait)).find(Boolean) ??
            this.#latest.get(byLook(target)) ??
            seen
        )
    }

    learn(target: Target, spot: Spot): void {
        const { archetype, spots, traits } = target
        const seen = spots.find((sight) => distance(sight, spot) < onSight)
        count(this.#trustInSight, archetype, seen ? 1 : -1)
        if (seen) count(this.#sprites, `${archetype}\n${seen.sprite}`, 1)
        this.#squares.set(squareOf(spot, side), spot)
        this.#latest.set(byData(target), spot).set(byLook(target), spot)
        for (const trait of traits) {
            const first = this.#byTrait.has(trait) ? this.#byTrait.get(trait) : spot
            this.#byTrait.set(trait, first && distance(first, spot) < samePlace ? first : undefined)
        }
    }
}
