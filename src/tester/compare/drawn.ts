import type { Trace } from '../observers/trace.ts'
import type { Shape } from './shapes.ts'

/** Equal for the shapes that one archetype draws with one sprite, in any mode. */
export const kindOf = ({ archetype, name }: Shape): string => `${archetype}\n${name}`

/** The first shape of each entity, and of each kind. */
export type Drawn = { first: Map<number | undefined, Shape>; kinds: Map<string, Shape> }

const cache = new WeakMap<Trace, Drawn>()

/** Sums up what a finished run drew. */
export const drawnIn = (trace: Trace): Drawn => {
    if (cache.has(trace)) return cache.get(trace)!
    const drawn: Drawn = { first: new Map(), kinds: new Map() }
    for (const time of trace.times)
        for (const shape of trace.sceneAt(time)!.sprites) {
            const kind = kindOf(shape)
            if (!drawn.kinds.has(kind)) drawn.kinds.set(kind, shape)
            if (!drawn.first.has(shape.entity)) drawn.first.set(shape.entity, shape)
        }
    cache.set(trace, drawn)
    return drawn
}
