import type { Level, Mode, ModeData } from '../content/level.ts'
import type { CallObserver } from './call-observer.ts'
import type { Callback } from './callbacks.ts'
import { Host } from './effects/host.ts'
import { faultAt } from './fault.ts'
import { MachineState } from './machine-state.ts'
import { Register } from './memory/memory.ts'

/** An engine's callbacks, bound to one machine. */
export type Program = {
    /**
     * This is called twice: for `preprocess` before it runs, and then for all the other callbacks.
     * By the second call, the blocks that only `preprocess` may write have become constants.
     */
    compile?(
        callbacks: readonly Callback[],
        yieldControl: () => Promise<void> | void,
    ): Promise<void>
    /** Runs a callback that the slot's archetype has. The machine has already set the registers. */
    run(callback: Callback, slot: number): number
    /** A faster way to run a callback on the first `count` slots. It sets the registers of each. */
    runEach?(callback: Callback, slots: Int32Array, count: number): void
    /** Once compiled, how many branches it marks in `Memory.branchesReached`, if it marks any. */
    branchCount?: number
}

export type Backend = (machine: Machine) => Program

type MachineSetup = {
    options: readonly number[]
    seed: number
    debug: boolean
    backend: Backend
    observers?: readonly CallObserver[]
}

/**
 * Calls the callbacks of one mode of one engine on one level. A session decides what runs when, a
 * back end supplies the code, and `host` does all that the code asks for besides memory access.
 */
export class Machine extends MachineState {
    readonly host: Host
    readonly program: Program
    /** The observers that follow every callback. */
    readonly #followers: readonly CallObserver[]

    constructor(mode: Mode, level: Level, data: ModeData[Mode], setup: MachineSetup) {
        const { options, seed, debug, backend, observers = [] } = setup
        super(mode, level, data, options)
        this.memory.ints[Register.random] = seed
        this.#followers = observers.filter((each) => each.beforeCall ?? each.afterCall)
        this.host = new Host(this, debug, observers)
        this.program = backend(this)
    }

    /** Runs a callback if the slot's archetype has it, and otherwise gives `fallback`. */
    call(callback: Callback, slot: number, fallback = 0): number {
        if (!this.archetypeOf(slot)?.entryPoints[callback.id]) return fallback
        const { ints } = this.memory
        ints[Register.slot] = slot
        ints[Register.callback] = callback.id
        ints[Register.fuelFloor] = Math.max(0, ints[Register.fuel]! - ints[Register.callbackFuel]!)
        const followers = this.#followers
        for (let i = 0; i < followers.length; i++) followers[i]!.beforeCall?.(this)
        try {
            return this.program.run(callback, slot)
        } catch (error) {
            throw faultAt(this.site(), error, this.level.engine.placeOf?.(error))
        } finally {
            for (let i = 0; i < followers.length; i++) followers[i]!.afterCall?.(this)
        }
    }

    /** Runs a callback on the first `count` of `slots`, each of which has it. */
    callEach(callback: Callback, slots: Int32Array, count: number): void {
        if (count === 0) return
        if (!this.program.runEach || this.#followers.length > 0) {
            for (let i = 0; i < count; i++) this.call(callback, slots[i]!)
            return
        }
        this.memory.ints[Register.callback] = callback.id
        try {
            this.program.runEach(callback, slots, count)
        } catch (error) {
            throw faultAt(this.site(), error)
        }
    }
}
