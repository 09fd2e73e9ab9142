import { overLimit } from '../fault.ts'
import { limits } from '../limits.ts'
import type { Memory } from '../memory/memory.ts'

type SpawnsSnapshot = { slotCount: number; free: number[]; pending: number[] }

/** Hands out the slots of entities made by `Spawn`. */
export class Spawns {
    /** Slots from here on have never been used. */
    slotCount: number
    /** The slots of entities that were spawned, and that the session has not yet made active. */
    pending: number[] = []
    /** Whether `Spawn` does anything at this point of this mode. */
    open = false
    #free: number[] = []
    readonly #memory: Memory

    constructor(memory: Memory) {
        this.#memory = memory
        this.slotCount = memory.globalSlot + 1
    }

    /** Entity Memory is filled from `values`, between `from` and `to`. */
    add(archetypeId: number, values: ArrayLike<number>, from: number, to: number): void {
        const memory = this.#memory
        if (this.#free.length === 0 && this.slotCount === memory.slotCapacity) {
            if (this.slotCount === memory.slotLimit)
                throw overLimit(limits.spawned, 'spawned entities alive at once')
            // The values may lie in the memory itself, and growing empties every view of that.
            values = Float32Array.from(values)
            memory.growSlots()
        }
        const { cells, blocks, archetypeIds } = memory
        const slot = this.#free.pop() ?? this.slotCount++
        archetypeIds[slot] = archetypeId
        const { base, size } = blocks.entityMemory
        for (let i = 0; i < size; i++)
            cells[base + slot * size + i] = from + i < to ? values[from + i]! : 0
        if (blocks.entityDespawn.size > 0) cells[blocks.entityDespawn.base + slot] = 0
        this.pending.push(slot)
    }

    release(slot: number): void {
        this.#free.push(slot)
    }

    snapshot(): SpawnsSnapshot {
        return {
            slotCount: this.slotCount,
            free: this.#free.slice(),
            pending: this.pending.slice(),
        }
    }

    restore({ slotCount, free, pending }: SpawnsSnapshot): void {
        this.slotCount = slotCount
        this.#free = free.slice()
        this.pending = pending.slice()
    }
}
