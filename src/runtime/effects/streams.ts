import { overLimit } from '../fault.ts'
import { limits } from '../limits.ts'
import { countUpTo } from '../sorted.ts'

/** Keys ascend, and `values` runs parallel to them. */
export type Stream = { readonly keys: readonly number[]; readonly values: readonly number[] }

type OwnStream = { keys: number[]; values: number[] }

const empty: Stream = { keys: [], values: [] }

/** Keeps a sorted map for each id. A snapshot shares their arrays until the next write. */
export class Streams {
    #byId: ReadonlyMap<number, Stream> = new Map()
    /** The streams written since the last snapshot or restore. No snapshot shares their arrays. */
    readonly #written = new Map<number, OwnStream>()
    #entryCount: number | undefined
    #streamCount = 0

    /** Returns how many entries had to move, for which the caller charges fuel. */
    set(id: number, key: number, value: number): number {
        if (Number.isNaN(key)) return 0
        this.#entryCount ??= [...this.#byId.values()].reduce(
            (sum, { keys }) => sum + keys.length,
            0,
        )
        const { keys, values } = this.#written.get(id) ?? this.#copy(id)
        const place = countUpTo(keys, key)
        if (place > 0 && keys[place - 1] === key) {
            values[place - 1] = value
            return 0
        }
        if (++this.#entryCount > limits.streamEntries)
            throw overLimit(limits.streamEntries, 'stream entries')
        if (place === keys.length) {
            keys.push(key)
            values.push(value)
        } else {
            keys.splice(place, 0, key)
            values.splice(place, 0, value)
        }
        return keys.length - 1 - place
    }

    has(id: number, key: number): boolean {
        const { keys } = this.#get(id)
        const place = countUpTo(keys, key)
        return place > 0 && keys[place - 1] === key
    }

    /** Interpolates between keys, and holds the end values. */
    value(id: number, key: number): number {
        const { keys, values } = this.#get(id)
        const next = countUpTo(keys, key)
        if (next === 0) return values[0] ?? 0
        const from = keys[next - 1]!
        const first = values[next - 1]!
        if (from === key || next === keys.length) return first
        return first + (values[next]! - first) * ((key - from) / (keys[next]! - from))
    }

    nextKey(id: number, key: number): number {
        const { keys } = this.#get(id)
        const next = countUpTo(keys, key)
        return next < keys.length && !Number.isNaN(key) ? keys[next]! : key
    }

    previousKey(id: number, key: number): number {
        const { keys } = this.#get(id)
        let previous = countUpTo(keys, key) - 1
        if (previous >= 0 && keys[previous] === key) previous--
        return previous >= 0 ? keys[previous]! : key
    }

    snapshot(): ReadonlyMap<number, Stream> {
        if (this.#written.size > 0) this.#byId = new Map([...this.#byId, ...this.#written])
        this.#written.clear()
        return this.#byId
    }

    restore(streams: ReadonlyMap<number, Stream>): void {
        this.#byId = streams
        this.#written.clear()
        this.#entryCount = undefined
        this.#streamCount = streams.size
    }

    #get(id: number): Stream {
        return this.#written.get(id) ?? this.#byId.get(id) ?? empty
    }

    #copy(id: number): OwnStream {
        const shared = this.#byId.get(id)
        if (!shared && ++this.#streamCount > limits.streams)
            throw overLimit(limits.streams, 'streams')
        const own = { keys: shared?.keys.slice() ?? [], values: shared?.values.slice() ?? [] }
        this.#written.set(id, own)
        return own
    }
}
