import type { Backend } from '../../runtime/backend.ts'
import { callbackList } from '../../runtime/callbacks.ts'
import type { Site } from '../../runtime/fault.ts'
import type { Machine } from '../../runtime/machine.ts'

// Compiled engines run on fuel, but nothing stops a loop in a TypeScript one. So its worker keeps
// the running callback in shared memory, where the main thread can see that it has stuck.

/** `beats` is odd while a callback runs. NaN stands for no entity, and for no time. */
const Cell = { beats: 0, cast: 1, archetype: 2, callback: 3, entity: 4, time: 5 } as const

export type Pulse = Float64Array

/** The names behind one machine's archetype ids. Casts are numbered by the worker. */
export type Cast = { number: number; mode: Machine['mode']; archetypes: (string | undefined)[] }

export const createPulse = (): Pulse =>
    new Float64Array(new SharedArrayBuffer(8 * Object.keys(Cell).length))

export const withPulse = (
    backend: Backend,
    pulse: Pulse,
    onCast: (cast: Cast) => void,
): Backend => {
    let casts = 0
    return (machine) => {
        const program = backend(machine)
        const { nobody } = machine.memory
        const number = casts++
        onCast({
            number,
            mode: machine.mode,
            archetypes: machine.archetypes.map(({ name }) => name),
        })
        return {
            ...program,
            run(callback, slot) {
                pulse[Cell.cast] = number
                pulse[Cell.archetype] = machine.memory.archetypeIds[slot]!
                pulse[Cell.callback] = callback.id
                pulse[Cell.entity] = slot < nobody ? slot : NaN
                pulse[Cell.time] = machine.time ?? NaN
                pulse[Cell.beats]!++
                try {
                    return program.run(callback, slot)
                } finally {
                    pulse[Cell.beats]!++
                }
            },
        }
    }
}

/** A number that stays the same for as long as one callback runs, or undefined between them. */
export const runningCall = (pulse: Pulse): number | undefined =>
    pulse[Cell.beats]! % 2 === 1 ? pulse[Cell.beats] : undefined

export const runningSite = (
    pulse: Pulse,
    casts: readonly Cast[],
): Site & { mode?: Cast['mode'] } => {
    const cast = casts.find(({ number }) => number === pulse[Cell.cast])
    const optional = (cell: number): number | undefined =>
        Number.isNaN(pulse[cell]) ? undefined : pulse[cell]
    return {
        archetype: cast?.archetypes[pulse[Cell.archetype]!],
        callback: callbackList[pulse[Cell.callback]!]?.name,
        entity: optional(Cell.entity),
        time: optional(Cell.time),
        mode: cast?.mode,
    }
}
