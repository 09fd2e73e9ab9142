import type { Streams } from '../../runtime/effects/streams.ts'
import { decode, encode, type Layout, layoutOf, leavesOf, numberScalar } from '../memory/layout.ts'
import type { Shape, ValueOf } from '../memory/shape.ts'
import { running } from '../scope.ts'

/** Values sorted by key, usually a time. Play mode writes them and watch mode reads them. */
export class Stream<T> {
    /** Each cell of the value is kept in one runtime stream. This is the id of the first. */
    readonly #id: number
    readonly #layout: Layout
    readonly #label: string
    readonly #cells: Float32Array
    readonly #isNumber: boolean[]

    constructor(id: number, shape: Shape, label: string) {
        const layout = layoutOf(shape, label)
        this.#id = id
        this.#layout = layout
        this.#label = label
        this.#cells = new Float32Array(layout.size)
        this.#isNumber = leavesOf(layout, label).map(({ scalar }) => scalar === numberScalar)
    }

    set(key: number, value: T): void {
        const { mode, host } = running(this.#label).machine
        if (mode !== 'play') throw new Error(`${this.#label} can be written only in play mode`)
        const cells = this.#cells
        encode(this.#layout, value, cells, 0, this.#label)
        for (let i = 0; i < cells.length; i++)
            host.streamSet(this.#id + i, Math.fround(key), cells[i]!)
    }

    /** Interpolates numbers between keys, and holds other values. An empty stream gives 0. */
    get(key: number): T {
        const cells = this.#cells
        for (let i = 0; i < cells.length; i++) {
            const at = this.#isNumber[i] ? Math.fround(key) : this.previousKeyInclusive(key)
            cells[i] = this.#read().value(this.#id + i, at)
        }
        return decode(this.#layout, cells) as T
    }

    has(key: number): boolean {
        return this.#read().has(this.#id, Math.fround(key))
    }

    /** Returns `key` if no key follows it. The two methods below do so if none precedes it. */
    nextKey(key: number): number {
        const next = this.#read().nextKey(this.#id, Math.fround(key))
        return next === Math.fround(key) ? key : next
    }

    previousKey(key: number): number {
        const previous = this.#read().previousKey(this.#id, Math.fround(key))
        return previous === Math.fround(key) ? key : previous
    }

    previousKeyInclusive(key: number): number {
        return this.has(key) ? Math.fround(key) : Math.fround(this.previousKey(key))
    }

    #read(): Streams {
        const { mode, host } = running(this.#label).machine
        if (mode !== 'watch') throw new Error(`${this.#label} can be read only in watch mode`)
        return host.streams
    }
}

export class StreamGroup<T> {
    readonly length: number
    readonly #streams: Stream<T>[]
    readonly #label: string

    constructor(id: number, shape: Shape, label: string, length: number) {
        const { size } = layoutOf(shape, label)
        this.length = length
        this.#label = label
        this.#streams = Array.from(
            { length },
            (_, i) => new Stream(id + i * size, shape, `${label}[${i}]`),
        )
    }

    at(index: number): Stream<T> {
        const found = this.#streams[index]
        if (!found)
            throw new RangeError(`${this.#label} has ${this.length} streams, and none at ${index}`)
        return found
    }
}

/** A stream, or a group of `count` streams, before `streams` gives it an id. */
export class DeclaredStream<S, Length extends number | undefined> {
    readonly element: S
    readonly count: Length

    constructor(element: S, count: Length) {
        this.element = element
        this.count = count
    }
}

export const stream = <S extends Shape>(shape: S): DeclaredStream<S, undefined> =>
    new DeclaredStream(shape, undefined)

export const streamGroup = <S extends Shape>(shape: S, length: number): DeclaredStream<S, number> =>
    new DeclaredStream(shape, length)

export type StreamOf<D> =
    D extends DeclaredStream<infer S, infer Length>
        ? Length extends number
            ? StreamGroup<ValueOf<S>>
            : Stream<ValueOf<S>>
        : ValueOf<D>

/**
 * Declares all that a play records for watch mode: streams, groups of them, and, given a bare
 * shape, single values. Ids follow the order, so add to the end to keep old replays working.
 */
export const streams = <
    T extends Record<string, Shape | DeclaredStream<Shape, number | undefined>>,
>(
    declared: T,
): { -readonly [K in keyof T]: StreamOf<T[K]> } => {
    const group = {}
    let id = 1
    for (const [key, entry] of Object.entries(declared)) {
        const label = `streams.${key}`
        const asStream = entry instanceof DeclaredStream ? entry : undefined
        const shape = asStream ? asStream.element : (entry as Shape)
        const single = new Stream(id, shape, label)
        const count = asStream?.count
        const property: PropertyDescriptor = asStream
            ? { value: count === undefined ? single : new StreamGroup(id, shape, label, count) }
            : { get: () => single.get(0), set: (value: unknown) => single.set(0, value) }
        Object.defineProperty(group, key, property)
        id += layoutOf(shape, label).size * (count ?? 1)
    }
    return Object.preventExtensions(group) as never
}
