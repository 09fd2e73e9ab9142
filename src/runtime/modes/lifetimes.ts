import { compare, countUpTo } from '../sorted.ts'

type Edges = { slots: number[]; times: Float32Array }

/** Tells which entities of watch mode are alive when. Its cost grows only with those that change. */
export class Lifetimes {
    readonly #spawnTimes: Float32Array
    readonly #despawnTimes: Float32Array
    readonly #spawns: Edges
    readonly #despawns: Edges

    /** Both arrays of times are indexed by slot. */
    constructor(slots: readonly number[], spawnTimes: Float32Array, despawnTimes: Float32Array) {
        const living = slots.filter((slot) => spawnTimes[slot]! < despawnTimes[slot]!)
        const edges = (times: Float32Array): Edges => {
            const sorted = living.toSorted((a, b) => compare(times[a]!, times[b]!))
            return { slots: sorted, times: new Float32Array(sorted.map((slot) => times[slot]!)) }
        }
        this.#spawnTimes = spawnTimes
        this.#despawnTimes = despawnTimes
        this.#spawns = edges(spawnTimes)
        this.#despawns = edges(despawnTimes)
    }

    isAlive(slot: number, time: number): boolean {
        return this.#spawnTimes[slot]! <= time && time < this.#despawnTimes[slot]!
    }

    /** Adds the slots alive at `to` but not at `from`, in ascending order. None is alive at NaN. */
    collectArrivals(from: number, to: number, found: number[]): void {
        const { slots, times } = to < from ? this.#despawns : this.#spawns
        const first = countUpTo(times, to < from ? to : from)
        const last = countUpTo(times, to < from ? from : to)
        for (let i = first; i < last; i++) if (this.isAlive(slots[i]!, to)) found.push(slots[i]!)
        if (found.length > 1) found.sort(compare)
    }
}
