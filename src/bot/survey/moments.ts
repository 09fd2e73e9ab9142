import type { Machine } from '../../runtime/machine.ts'

/** Seconds from a note's time to the furthest moment that may belong to it. */
const reach = 30

/** A copy of the numbers that the engine keeps for an entity. */
export const cellsOf = ({ memory }: Machine, index: number): number[] => {
    const { entityData, entitySharedMemory, entityMemory } = memory.blocks
    return [entityData, entitySharedMemory, entityMemory].flatMap((block) => [
        ...memory.view(block, index),
    ])
}

/**
 * Reads each of a note's cells as a time in every likely way. Most readings are nonsense, which
 * trying them shows; one that works for a note works for its whole archetype.
 */
export const momentsOf = (
    { timeline }: Machine,
    note: { time: number; beat: number | undefined; cells: readonly number[] },
    stated: Record<string, number | undefined>,
): Map<string, number> => {
    const readings: Record<string, (value: number) => number> = {
        time: (value) => value,
        beat: (value) => timeline.beatToTime(value),
        beats: (value) => timeline.beatToTime((note.beat ?? NaN) + value),
        seconds: (value) => note.time + value,
    }
    const moments = new Map<string, number>()
    const add = (source: string, time = NaN): void => {
        if (Math.abs(time - note.time) < reach) moments.set(source, time)
    }
    for (const [source, time] of Object.entries(stated)) add(source, time)
    for (const [name, read] of Object.entries(readings)) {
        note.cells.forEach((value, cell) => {
            if (value > 0) add(`cell ${cell} as ${name}`, read(value))
        })
    }
    return moments
}
