import { keyOf } from './match.ts'
import { groupShapes, kindOf, type Shape } from './shapes.ts'

const increase = <Key>(counts: Map<Key, number>, key: Key): void =>
    void counts.set(key, (counts.get(key) ?? 0) + 1)

/** The share of frames from which something counts as always there. */
const nearlyAll = 0.9

/** Counts how often a run shows each sprite or looped effect. */
export class Showings {
    /** By archetype and name. Each entity counts once in a frame. */
    readonly #counts = new Map<string, number>()
    readonly #names = new Set<string>()
    readonly #framesByEntity = new Map<number | undefined, number>()
    /** By entity and name, the frames that had each number of copies. */
    readonly #framesByCopies = new Map<string, Map<number, number>>()
    #frames = 0

    addFrame(shapes: readonly Shape[]): void {
        for (const [key, copies] of groupShapes(shapes, keyOf)) {
            increase(this.#counts, kindOf(copies[0]!))
            this.#names.add(copies[0]!.name)
            if (!this.#framesByCopies.has(key)) this.#framesByCopies.set(key, new Map())
            increase(this.#framesByCopies.get(key)!, copies.length)
        }
        for (const each of new Set(shapes.map(({ entity }) => entity)))
            increase(this.#framesByEntity, each)
        if (shapes.length > 0) this.#frames++
    }

    /** How often the entities of its archetype show a shape of its name. */
    countOf(shape: Shape): number {
        return this.#counts.get(kindOf(shape)) ?? 0
    }

    hasName({ name }: Shape): boolean {
        return this.#names.has(name)
    }

    /**
     * Whether its entity is always there, while copies of it come and go, as a stage's pressed lanes
     * do. In a dense stretch some lane is always pressed, but not always the same number of them.
     */
    isPassing(shape: Shape): boolean {
        const always = nearlyAll * this.#frames
        const steadiest = Math.max(0, ...(this.#framesByCopies.get(keyOf(shape))?.values() ?? []))
        return (this.#framesByEntity.get(shape.entity) ?? 0) >= always && steadiest < always
    }
}
