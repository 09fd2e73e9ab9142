import type { Backend } from '../../runtime/machine.ts'
import { checkedRoots } from '../check.ts'
import { compile } from './compile.ts'
import type { Dispatch } from './dispatch.ts'

/** Compiles an engine's nodes to WebAssembly, specialised to the level and the options. */
export const wasmBackend: Backend = (machine) => {
    const roots = checkedRoots(machine)
    const compiled: { dispatch: Dispatch; first: number }[] = []
    return {
        compile: async (callbacks, yieldControl) => {
            const present = callbacks.filter(({ id }) => roots.some((byCallback) => byCallback[id]))
            if (present.length === 0) return
            const dispatch = await compile(machine, roots, present, yieldControl)
            present.forEach(({ id }, i) => (compiled[id] = { dispatch, first: i * roots.length }))
        },
        run: ({ id }, slot) => {
            const { dispatch, first } = compiled[id]!
            return dispatch.run(first, slot)
        },
        runEach: ({ id }, slots, count) => {
            const { dispatch, first } = compiled[id]!
            for (let done = 0; done < count;) {
                const { batch } = machine.memory
                const size = Math.min(batch.length, count - done)
                for (let i = 0; i < size; i++) batch[i] = slots[done++]!
                dispatch.runEach(first, batch.byteOffset, size)
            }
        },
    }
}
