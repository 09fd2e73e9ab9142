import type { Callback } from '../../runtime/callbacks.ts'
import type { Backend, Machine, Program } from '../../runtime/machine.ts'
import { checkRootsInSteps, type Roots } from '../check.ts'
import { compile } from './compile.ts'
import type { Dispatch } from './dispatch.ts'

/** Those of `callbacks` that some archetype has. */
export const presentIn = (roots: Roots, callbacks: readonly Callback[]): Callback[] =>
    callbacks.filter(({ id }) => roots.some((byCallback) => byCallback[id]))

/** Calls compiled callbacks. `link` says which instance has some, in the order of its table. */
export const createCaller = ({
    memory,
    archetypes,
}: Machine): Required<Pick<Program, 'run' | 'runEach'>> & {
    link(dispatch: Dispatch, callbacks: readonly Callback[]): void
} => {
    const compiled: { dispatch: Dispatch; first: number }[] = []
    return {
        link: (dispatch, callbacks) =>
            callbacks.forEach(({ id }, i) => {
                compiled[id] = { dispatch, first: i * archetypes.length }
            }),
        run: ({ id }, slot) => {
            const { dispatch, first } = compiled[id]!
            return dispatch.run(first, slot)
        },
        runEach: ({ id }, slots, count) => {
            const { dispatch, first } = compiled[id]!
            for (let done = 0; done < count;) {
                const { batch } = memory
                const size = Math.min(batch.length, count - done)
                for (let i = 0; i < size; i++) batch[i] = slots[done++]!
                dispatch.runEach(first, batch.byteOffset, size)
            }
        },
    }
}

/** Compiles an engine's nodes to WebAssembly, specialised to the level and the options. */
export const wasmBackend: Backend = (machine) => {
    const { link, run, runEach } = createCaller(machine)
    return {
        compile: async (callbacks, yieldControl) => {
            const roots = await checkRootsInSteps(machine, yieldControl)
            const present = presentIn(roots, callbacks)
            if (present.length === 0) return
            const { dispatch } = await compile(machine, roots, present, 'session', yieldControl)
            link(dispatch, present)
        },
        run,
        runEach,
    }
}
