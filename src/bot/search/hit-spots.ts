import { distance, squareOf, type Spot } from '../spots.ts'
import type { NoteSpot, Target } from '../survey/target.ts'

/** Hits that are this many screen units apart or more are in different places. */
const samePlace = 0.3

/** A hit counts as being where the note seemed to be if it is within this distance. */
const sameSpot = 0.05

/** One hit is remembered in each square of this size. */
const squareSide = 0.1

const count = <K>(tally: Map<K, number>, key: K, by: number): void =>
    void tally.set(key, (tally.get(key) ?? 0) + by)

const byData = ({ archetype, traits }: Target): string => `data\n${archetype}\n${traits}`

const byAppearance = ({ archetype, appearance, spots: [seen] }: Target): string =>
    `appearance\n${archetype}\n${appearance}\n${seen ? squareOf(seen, squareSide) : ''}`

/** Remembers where notes were hit, for engines that draw them away from where they are played. */
export class HitSpots {
    /** For each archetype, the hits where the note seemed to be, minus the hits elsewhere. */
    readonly #drawnSpotScore = new Map<string, number>()
    /** The number of hits, by archetype and sprite. */
    readonly #sprites = new Map<string, number>()
    readonly #latest = new Map<string, Spot>()
    /** The place of each trait, such as a lane. A trait that was hit in several places has none. */
    readonly #byTrait = new Map<string, Spot | undefined>()
    readonly #squares = new Map<string, Spot>()

    get all(): Spot[] {
        return [...this.#squares.values()]
    }

    /** Whether there are hits, and every archetype has mostly been hit where it is drawn. */
    get areWhereDrawn(): boolean {
        const scores = [...this.#drawnSpotScore.values()]
        return scores.length > 0 && scores.every((score) => score >= 0)
    }

    /** Chooses where to press, which is on the note unless its archetype is played elsewhere. */
    spotFor(target: Target): Spot | undefined {
        const { archetype, spots, traits } = target
        const hitsOn = ({ sprite }: NoteSpot): number =>
            this.#sprites.get(`${archetype}\n${sprite}`) ?? 0
        const [seen] = spots.toSorted((a, b) => hitsOn(b) - hitsOn(a))
        if (seen && (this.#drawnSpotScore.get(archetype) ?? 0) >= 0) return seen
        return (
            this.#latest.get(byData(target)) ??
            traits.map((trait) => this.#byTrait.get(trait)).find(Boolean) ??
            this.#latest.get(byAppearance(target)) ??
            seen
        )
    }

    learn(target: Target, spot: Spot): void {
        const { archetype, spots, traits } = target
        const seen = spots.find((spotOfNote) => distance(spotOfNote, spot) < sameSpot)
        count(this.#drawnSpotScore, archetype, seen ? 1 : -1)
        if (seen) count(this.#sprites, `${archetype}\n${seen.sprite}`, 1)
        this.#squares.set(squareOf(spot, squareSide), spot)
        this.#latest.set(byData(target), spot).set(byAppearance(target), spot)
        for (const trait of traits) {
            const first = this.#byTrait.has(trait) ? this.#byTrait.get(trait) : spot
            this.#byTrait.set(trait, first && distance(first, spot) < samePlace ? first : undefined)
        }
    }
}
