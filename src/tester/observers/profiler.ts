import type { Backend } from '../../runtime/backend.ts'
import { callbackList } from '../../runtime/callbacks.ts'
import type { Machine } from '../../runtime/machine.ts'

/** The time spent in one callback of one archetype. A mode's own callbacks have no archetype. */
export type Cost = { archetype?: string; callback: string; calls: number; ms: number }

export type Profiler = {
    /** Takes the place of the back end given. It measures the latest session made with it. */
    backend: Backend
    /** What ran in frames since the last `reset`, dearest first. Preparation is left out. */
    costs(): Cost[]
    reset(): void
}

/** Times each callback. That gives up the back end's batching, so frames get slower. */
export const createProfiler = (backend: Backend): Profiler => {
    const width = callbackList.length
    let archetypes: Machine['archetypes'] = []
    let calls = new Float64Array()
    let ms = new Float64Array()
    return {
        backend(machine) {
            const program = backend(machine)
            archetypes = machine.archetypes
            const ownCalls = (calls = new Float64Array(archetypes.length * width))
            const ownMs = (ms = new Float64Array(archetypes.length * width))
            return {
                ...program,
                compile: program.compile?.bind(program),
                runEach: undefined,
                run(callback, slot) {
                    if (machine.time === undefined) return program.run(callback, slot)
                    const cell = machine.memory.archetypeIds[slot]! * width + callback.id
                    const began = performance.now()
                    const result = program.run(callback, slot)
                    ownMs[cell]! += performance.now() - began
                    ownCalls[cell]!++
                    return result
                },
            }
        },
        costs: () =>
            Array.from(calls, (count, cell) => ({
                archetype: archetypes[Math.floor(cell / width)]!.name,
                callback: callbackList[cell % width]!.name,
                calls: count,
                ms: Math.round(ms[cell]! * 1e3) / 1e3,
            }))
                .filter((cost) => cost.calls > 0)
                .sort((a, b) => b.ms - a.ms),
        reset() {
            calls.fill(0)
            ms.fill(0)
        },
    }
}
