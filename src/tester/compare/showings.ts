import type { Shape } from './shapes.ts'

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
    #frames = 0

    addFrame(shapes: readonly Shape[]): void {
        const seen = new Set<string>()
        for (const { entity, archetype, name } of shapes) {
            const kind = `${archetype}\n${name}`
            if (seen.size === seen.add(`${entity} ${kind}`).size) continue
            increase(this.#counts, kind)
            this.#names.add(name)
        }
        for (const each of new Set(shapes.map(({ entity }) => entity)))
            increase(this.#framesByEntity, each)
        if (shapes.length > 0) this.#frames++
    }

    /** How often the entities of its archetype show a shape of its name. */
    countOf({ archetype, name }: Shape): number {
        return this.#counts.get(`${archetype}\n${name}`) ?? 0
    }

    hasName({ name }: Shape): boolean {
        return this.#names.has(name)
    }

    /** Whether its entity is always there and shows it only now and then, as a stage does a pressed lane. */
    isPassing(shape: Shape): boolean {
        const always = nearlyAll * this.#frames
        return (
            (this.#framesByEntity.get(shape.entity) ?? 0) >= always && this.countOf(shape) < always
        )
    }
}
