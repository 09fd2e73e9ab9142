import type { MachineState } from './machine-state.ts'

/** Follows an engine from callback to callback. `machine.site()` names the one that is running. */
export type CallObserver = {
    /** With this or `afterCall`, callbacks run one at a time, which is slower than in batches. */
    beforeCall?(machine: MachineState): void
    /** This is called even when the callback faults. */
    afterCall?(machine: MachineState): void
    /** The engine called `DebugLog`, in debug mode. */
    onDebugLog?(machine: MachineState, value: number): void
    /** The engine called `DebugPause`, in debug mode. The message is that of its diagnostic. */
    onDebugPause?(machine: MachineState, message: string): void
}
