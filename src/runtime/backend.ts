import type { Callback } from './callbacks.ts'
import type { Machine } from './machine.ts'

/** An engine's callbacks, bound to one machine. */
export type Program = {
    /**
     * Called twice: for `preprocess` before it runs, and after it for all the other callbacks,
     * when the blocks that only `preprocess` may write have become constants.
     */
    compile?(callbacks: readonly Callback[], breathe: () => Promise<void> | void): Promise<void>
    /** The machine has entered the slot and the callback, which its archetype has. */
    run(callback: Callback, slot: number): number
    /** Optional fast path: enters and runs each of the first `count` slots. */
    runEach?(callback: Callback, slots: Int32Array, count: number): void
}

export type Backend = (machine: Machine) => Program
