import type { MachineState } from './machine-state.ts'

/** Follows an engine from callback to callback. `machine.site()` names the one that is running. */
export type CallObserver = {
    /** With either of these two, callbacks run one at a time and not in batches, which is slower. */
    beforeCall?(machine: MachineState): void
    /** Called also when the callback faults. */
    afterCall?(machine: MachineState): void
    /** The engine called `DebugLog` or `DebugPause`, in debug mode. */
    onDebugLog?(machine: MachineState, value: number): void
    onDebugPause?(machine: MachineState): void
}
