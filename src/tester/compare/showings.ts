import { kindOf } from './drawn.ts'
import type { Shape } from './shapes.ts'

const increase = <Key>(counts: Map<Key, number>, key: Key): void =>
    void counts.set(key, (counts.get(key) ?? 0) + 1)

const partOf = ({ entity, name }: Shape): string => `${entity}\n${name}`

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
        const seen = new Set<string>()
        const copies = new Map<string, number>()
        for (const shape of shapes) {
            increase(copies, partOf(shape))
            if (seen.size === seen.add(`${shape.entity} ${kindOf(shape)}`).size) continue
            increase(this.#counts, kindOf(shape))
            this.#names.add(shape.name)
        }
        for (const [part, count] of copies) {
            if (!this.#framesByCopies.has(part)) this.#framesByCopies.set(part, new Map())
            increase(this.#framesByCopies.get(part)!, count)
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
        const steadiest = Math.max(0, ...(this.#framesByCopies.get(partOf(shape))?.values() ?? []))
        return (this.#framesByEntity.get(shape.entity) ?? 0) >= always && steadiest < always
    }
}
