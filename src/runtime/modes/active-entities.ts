import type { Callback } from '../callbacks.ts'
import type { Machine } from '../machine.ts'

type List = { callback: Callback; slots: Int32Array; count: number }

type ActiveSnapshot = { active: number[]; lists: Int32Array[] }

/** Sorts the slots that have a callback by its order. Ties stay as they are in `slots`. */
export const inCallOrder = (
    machine: Machine,
    callback: Callback,
    slots: readonly number[],
): number[] =>
    slots
        .filter((slot) => machine.archetypeOf(slot)?.entryPoints[callback.id])
        .sort((a, b) => orderOf(machine, callback, a) - orderOf(machine, callback, b))

const orderOf = (machine: Machine, callback: Callback, slot: number): number =>
    machine.archetypeOf(slot)!.entryPoints[callback.id]!.order

/** Gives the same list, or a longer copy of it if it cannot hold `count` slots. */
const withRoom = (slots: Int32Array, count: number): Int32Array => {
    if (count <= slots.length) return slots
    const longer = new Int32Array(2 * count)
    longer.set(slots)
    return longer
}

/** The active entities, kept sorted for each callback that runs every frame. */
export class ActiveEntities {
    /** The slots of all the active entities, in order of arrival. */
    slots: number[] = []
    readonly #machine: Machine
    readonly #lists: List[]
    readonly #leaving: Uint8Array
    readonly #ties: 'arrival' | 'slot'
    #batch: Int32Array = new Int32Array()

    /** `ties` says who goes first among entities whose callbacks have the same order. */
    constructor(machine: Machine, everyFrame: readonly Callback[], ties: 'arrival' | 'slot') {
        this.#machine = machine
        this.#lists = everyFrame.map((callback) => ({
            callback,
            slots: new Int32Array(),
            count: 0,
        }))
        this.#leaving = new Uint8Array(machine.memory.slotLimit)
        this.#ties = ties
    }

    /** Runs one of the callbacks given to the constructor, on every active entity. */
    run(callback: Callback): void {
        for (const list of this.#lists) {
            if (list.callback === callback) this.#machine.callEach(callback, list.slots, list.count)
        }
    }

    /** Runs any callback on some entities. */
    runOn(callback: Callback, slots: readonly number[]): void {
        const count = this.#sortIntoBatch(callback, slots)
        this.#machine.callEach(callback, this.#batch, count)
    }

    /** Makes entities active. If ties are settled by slot, `slots` must be in ascending order. */
    add(slots: readonly number[]): void {
        for (const slot of slots) this.slots.push(slot)
        for (const list of this.#lists) {
            // The lists are merged from the end, where most newcomers belong.
            let newcomer = this.#sortIntoBatch(list.callback, slots) - 1
            let old = list.count - 1
            list.count += newcomer + 1
            list.slots = withRoom(list.slots, list.count)
            for (let to = list.count - 1; newcomer >= 0; to--) {
                const oldIsLater =
                    old >= 0 &&
                    this.#isLater(list.callback, list.slots[old]!, this.#batch[newcomer]!)
                list.slots[to] = oldIsLater ? list.slots[old--]! : this.#batch[newcomer--]!
            }
        }
    }

    remove(slots: readonly number[]): void {
        for (const slot of slots) this.#leaving[slot] = 1
        this.slots.length = this.#compact(this.slots, this.slots.length)
        for (const list of this.#lists) list.count = this.#compact(list.slots, list.count)
        for (const slot of slots) this.#leaving[slot] = 0
    }

    snapshot(): ActiveSnapshot {
        return {
            active: this.slots.slice(),
            lists: this.#lists.map(({ slots, count }) => slots.slice(0, count)),
        }
    }

    restore({ active, lists }: ActiveSnapshot): void {
        this.slots = active.slice()
        this.#lists.forEach((list, i) => {
            list.slots.set(lists[i]!)
            list.count = lists[i]!.length
        })
    }

    /** Fills the batch, and gives its length. It allocates only in the rare frame that must sort. */
    #sortIntoBatch(callback: Callback, slots: readonly number[]): number {
        this.#batch = withRoom(this.#batch, slots.length)
        let count = 0
        let highest = -Infinity
        for (const slot of slots) {
            const entry = this.#machine.archetypeOf(slot)?.entryPoints[callback.id]
            if (!entry) continue
            if (entry.order < highest) {
                const sorted = inCallOrder(this.#machine, callback, slots)
                this.#batch.set(sorted)
                return sorted.length
            }
            highest = entry.order
            this.#batch[count++] = slot
        }
        return count
    }

    #isLater(callback: Callback, old: number, newcomer: number): boolean {
        const gap =
            orderOf(this.#machine, callback, old) - orderOf(this.#machine, callback, newcomer)
        return gap > 0 || (gap === 0 && this.#ties === 'slot' && old > newcomer)
    }

    #compact(slots: number[] | Int32Array, count: number): number {
        let kept = 0
        for (let i = 0; i < count; i++) if (!this.#leaving[slots[i]!]) slots[kept++] = slots[i]!
        return kept
    }
}
