import type { Mode } from '../content/level.ts'
import {
    blockSpecs,
    highestBlockId,
    type BlockName,
    type BlockSpec,
    type Counts,
} from './blocks.ts'
import { Phase } from './callbacks.ts'
import { curveStride, drawStride } from './frame.ts'
import { limits } from './limits.ts'

/** A block placed in memory. Places and sizes are in cells. */
export type Block = Pick<BlockSpec, 'label' | 'per' | 'writableUntil' | 'live'> & {
    base: number
    /** What an engine can index: one entity's share where `per` is set, 0 in a mode without it. */
    size: number
}

/** Integer cells at the start of memory, shared with compiled code. */
export const Register = {
    slot: 0,
    callback: 1,
    /** Counts down through a frame. */
    fuel: 2,
    /** The running callback is a runaway once the fuel is below this. */
    fuelFloor: 3,
    callbackFuel: 4,
    drawCount: 5,
    random: 6,
    stackPointer: 7,
    framePointer: 8,
    /** Where compiled code reads and writes when an access is out of range. */
    zero: 9,
    sink: 10,
    /** The next branch of a `JumpLoop`, between the functions that it was compiled to. */
    branch: 11,
} as const

/** Enough for `Spawn` with a whole Entity Memory. */
const argumentCount = 65
const registerCount = 16
const slotListCount = 5
const pageBytes = 65536

type Range = readonly [start: number, end: number]
export type MemorySnapshot = { readonly slotCount: number; readonly cells: Int32Array }

/**
 * The one linear memory that holds every block. It never grows, so views stay valid; room that
 * is set aside and never touched costs nothing.
 *
 * Entities live in slots: first the level's, then `nobody` for global callbacks, then those made
 * by `Spawn`. Blocks that only the level's entities have get two spare rows, so that any slot can
 * access them without a test: the row at `nobody` is always 0, and the next takes dropped writes.
 */
export class Memory {
    readonly wasm: WebAssembly.Memory
    readonly cells: Float32Array
    readonly ints: Int32Array
    /** An entity block's rows start at its `base`, `size` cells apart. */
    readonly blocks: Record<BlockName, Block>
    readonly byId = new Map<number, Block>()
    /** The number of entities in the level. */
    readonly nobody: number
    /** The archetype id in each slot, or -1. */
    readonly archetypeIds: Int32Array
    /** The arguments of the function being called. */
    readonly args: Float32Array
    readonly drawCells: Float32Array
    readonly curveCells: Float32Array
    /** A row for each entity of the level, NaN where nothing was exported. */
    readonly exported: Block
    readonly #atId = Array.from<Block | undefined>({ length: highestBlockId + 1 })
    readonly #slotLists: Int32Array[]
    readonly #changing: Block[]

    constructor(mode: Mode, counts: Counts & { entities: number; exports: number }) {
        this.nobody = counts.entities
        const slots = counts.entities + 1 + limits.spawned
        let end = registerCount
        const reserve = (size: number): Range => [end, (end += size)]
        const place = (spec: Omit<Block, 'base'>): Block => {
            const rows = { slot: slots, row: counts.entities + 2, once: 1 }[spec.per ?? 'once']
            const { label, per, writableUntil, live, size } = spec
            return { label, per, writableUntil, live, size, base: reserve(size * rows)[0] }
        }

        const args = reserve(argumentCount)
        const placed = Object.entries(blockSpecs).map(([name, spec]): [string, Block] => {
            const id = spec.ids[mode]
            const size = typeof spec.size === 'number' ? spec.size : spec.size(counts, mode)
            const block = place({ ...spec, size: id === undefined ? 0 : size })
            if (id !== undefined) this.byId.set(id, block)
            const arrayId = spec.arrayIds?.[mode]
            if (arrayId !== undefined) {
                const label = `${block.label} Array`
                this.byId.set(arrayId, {
                    ...block,
                    label,
                    per: undefined,
                    size: size * counts.entities,
                })
            }
            return [name, block]
        })
        this.blocks = Object.fromEntries(placed) as Record<BlockName, Block>
        for (const [id, block] of this.byId) this.#atId[id] = block
        const internal = { writableUntil: Phase.never, live: true } as const
        this.exported = place({ ...internal, label: 'Exports', per: 'row', size: counts.exports })
        const archetypeIds = place({ ...internal, label: 'Archetypes', per: 'slot', size: 1 })
        const lists = Array.from({ length: slotListCount }, () => reserve(slots))
        const draws = reserve(limits.draws * drawStride)
        const curves = reserve(limits.draws * curveStride)

        const pages = Math.ceil((end * 4) / pageBytes)
        this.wasm = new WebAssembly.Memory({ initial: pages, maximum: pages })
        this.cells = new Float32Array(this.wasm.buffer)
        this.ints = new Int32Array(this.wasm.buffer)
        this.args = this.cells.subarray(...args)
        this.archetypeIds = this.ints.subarray(archetypeIds.base, archetypeIds.base + slots)
        this.#slotLists = lists.map((range) => this.ints.subarray(...range))
        this.drawCells = this.cells.subarray(...draws)
        this.curveCells = this.cells.subarray(...curves)
        this.#changing = [...Object.values(this.blocks), this.exported, archetypeIds].filter(
            (block) => !isSettled(block),
        )
    }

    /** The block that an engine means by any number. */
    find(id: number): Block | undefined {
        return id >= 0 && id < highestBlockId + 1 ? this.#atId[id | 0] : undefined
    }

    /** The cells of a block, or of one entity's share of it. */
    view(block: Block, slot = 0): Float32Array {
        const start = block.base + slot * block.size
        return this.cells.subarray(start, start + block.size)
    }

    /** Room for a list of slots that compiled code can walk. */
    takeSlotList(): Int32Array {
        const list = this.#slotLists.pop()
        if (!list) throw new Error('No slot list is left')
        return list
    }

    /** Copies all that can change after preprocessing. Slots from `slotCount` on are unused. */
    snapshot(slotCount: number): MemorySnapshot {
        const ranges = this.#ranges(slotCount)
        const cells = new Int32Array(ranges.reduce((sum, [start, end]) => sum + end - start, 0))
        let at = 0
        for (const [start, end] of ranges) {
            cells.set(this.ints.subarray(start, end), at)
            at += end - start
        }
        return { slotCount, cells }
    }

    restore({ slotCount, cells }: MemorySnapshot): void {
        let at = 0
        for (const [start, end] of this.#ranges(slotCount)) {
            this.ints.set(cells.subarray(at, (at += end - start)), start)
        }
    }

    #ranges(slotCount: number): Range[] {
        const rows = { slot: slotCount, row: this.nobody, once: 1 }
        return [
            [0, registerCount],
            ...this.#changing.map(({ base, size, per }): Range => [
                base,
                base + size * rows[per ?? 'once'],
            ]),
        ]
    }
}

/** Nothing writes the block once preprocessing is over. */
export const isSettled = (block: Block): boolean =>
    !block.live && block.writableUntil <= Phase.preprocess
