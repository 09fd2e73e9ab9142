import type { Machine } from '../../runtime/machine.ts'

/** A time that is this many seconds or more from a note's own cannot belong to it. */
const reach = 30

/** Copies the numbers that the engine keeps for an entity. */
export const cellsOf = ({ memory }: Machine, index: number): Float32Array => {
    const { entityData, entitySharedMemory, entityMemory } = memory.blocks
    const cells = new Float32Array(entityData.size + entitySharedMemory.size + entityMemory.size)
    cells.set(memory.view(entityData, index))
    cells.set(memory.view(entitySharedMemory, index), entityData.size)
    cells.set(memory.view(entityMemory, index), entityData.size + entitySharedMemory.size)
    return cells
}

/**
 * Reads each of a note's cells as a time in every likely way. Most readings are wrong, and the
 * search finds that out by trying them. A reading that works for one note works for its archetype.
 */
export const otherTimesOf = (
    { timeline }: Machine,
    note: { time: number; beat: number | undefined; cells: Float32Array },
    stated: Record<string, number | undefined>,
): Map<string, number> => {
    const readings: Record<string, (value: number) => number> = {
        time: (value) => value,
        beat: (value) => timeline.beatToTime(value),
        beats: (value) => timeline.beatToTime((note.beat ?? NaN) + value),
        seconds: (value) => note.time + value,
    }
    const otherTimes = new Map<string, number>()
    const add = (source: string, time = NaN): void => {
        if (Math.abs(time - note.time) < reach) otherTimes.set(source, time)
    }
    for (const [source, time] of Object.entries(stated)) add(source, time)
    for (const [name, read] of Object.entries(readings)) {
        note.cells.forEach((value, cell) => {
            if (value > 0) add(`cell ${cell} as ${name}`, read(value))
        })
    }
    return otherTimes
}
