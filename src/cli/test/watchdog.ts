import type { Mode } from '../../content/level.ts'
import type { CallObserver } from '../../runtime/call-observer.ts'
import { callbackList } from '../../runtime/callbacks.ts'
import type { Site } from '../../runtime/fault.ts'
import type { MachineState } from '../../runtime/machine-state.ts'

// Compiled engines run on fuel, but nothing stops a loop in a TypeScript one. So its worker keeps
// the running callback in shared memory, where the main thread can see that it does not return.

/** `calls` is odd while a callback runs. NaN stands for no entity, and for no time. */
const Cell = { calls: 0, machine: 1, archetype: 2, callback: 3, entity: 4, time: 5 } as const

/** What the worker tells the main thread of each machine, since names do not fit in the cells. */
export type MachineNames = { id: number; mode: Mode; archetypes: (string | undefined)[] }

/** The worker's half: writes each running callback to the shared cells. */
export const reportCalls = (
    cells: Float64Array,
    send: (names: MachineNames) => void,
): CallObserver => {
    const ids = new WeakMap<MachineState, number>()
    let machineCount = 0
    return {
        beforeCall(machine) {
            const { memory, slot, mode } = machine
            if (!ids.has(machine)) {
                ids.set(machine, ++machineCount)
                send({
                    id: machineCount,
                    mode,
                    archetypes: machine.archetypes.map(({ name }) => name),
                })
            }
            cells[Cell.machine] = ids.get(machine)!
            cells[Cell.archetype] = memory.archetypeIds[slot]!
            cells[Cell.callback] = machine.callback.id
            cells[Cell.entity] = slot < memory.entityCount ? slot : NaN
            cells[Cell.time] = machine.time ?? NaN
            cells[Cell.calls]!++
        },
        afterCall: () => void cells[Cell.calls]!++,
    }
}

/** The main thread's half: reads the cells of one worker. */
export class Watchdog {
    readonly cells = new Float64Array(new SharedArrayBuffer(8 * Object.keys(Cell).length))
    readonly machines = new Map<number, MachineNames>()
    #seen = { calls: 0, since: 0 }

    /** For how many seconds the same callback has been seen running. To be read often. */
    get secondsInCall(): number {
        const [calls, now] = [this.cells[Cell.calls]!, performance.now()]
        if (calls % 2 === 0 || calls !== this.#seen.calls) this.#seen = { calls, since: now }
        return (now - this.#seen.since) / 1000
    }

    get site(): Site & { mode?: Mode } {
        const { cells } = this
        const names = this.machines.get(cells[Cell.machine]!)
        const optional = (cell: number): number | undefined =>
            Number.isNaN(cells[cell]) ? undefined : cells[cell]
        return {
            archetype: names?.archetypes[cells[Cell.archetype]!],
            callback: callbackList[cells[Cell.callback]!]?.name,
            entity: optional(Cell.entity),
            time: optional(Cell.time),
            mode: names?.mode,
        }
    }
}
