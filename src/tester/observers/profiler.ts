import type { Observer } from '../../driver/driver.ts'
import { callbackList } from '../../runtime/callbacks.ts'
import type { MachineState } from '../../runtime/machine-state.ts'
import type { Session } from '../../runtime/session.ts'

/** The time spent in one callback of one archetype. A mode's own callbacks have no archetype. */
export type Cost = { archetype?: string; callback: string; calls: number; ms: number }

/** Times each callback in the frames of the latest session. That slows the frames down. */
export class Profiler implements Observer {
    #archetypes: MachineState['archetypes'] = []
    /** Both have a row for each archetype, with a cell for each callback. */
    #calls = new Float64Array()
    #ms = new Float64Array()
    #callBegan = 0

    onStart({ machine }: Pick<Session, 'machine'>): void {
        this.#archetypes = machine.archetypes
        this.reset()
    }

    beforeCall(): void {
        this.#callBegan = performance.now()
    }

    afterCall({ memory, slot, callback, time }: MachineState): void {
        if (time === undefined) return
        const cell = memory.archetypeIds[slot]! * callbackList.length + callback.id
        this.#ms[cell]! += performance.now() - this.#callBegan
        this.#calls[cell]!++
    }

    /** What has run since the last `reset`, with the most costly first. */
    costs(): Cost[] {
        return Array.from(this.#calls, (calls, cell) => ({
            archetype: this.#archetypes[Math.floor(cell / callbackList.length)]!.name,
            callback: callbackList[cell % callbackList.length]!.name,
            calls,
            ms: Math.round(this.#ms[cell]! * 1e3) / 1e3,
        }))
            .filter((cost) => cost.calls > 0)
            .sort((a, b) => b.ms - a.ms)
    }

    reset(): void {
        this.#calls = new Float64Array(this.#archetypes.length * callbackList.length)
        this.#ms = new Float64Array(this.#calls.length)
    }
}
