import { callbackList } from '../../runtime/callbacks.ts'
import { catchFault, EngineFault } from '../../runtime/fault.ts'
import type { Backend, Machine, Program } from '../../runtime/machine.ts'
import { checkedRoots } from '../check.ts'
import { createCaller, presentIn } from './backend.ts'
import { compile, type Compiled } from './compile.ts'
import type { Dispatch } from './dispatch.ts'

/** A module, with all that its code depends on. It has none if it passed a limit. */
type Kept = { key: readonly unknown[]; module?: Omit<Compiled, 'dispatch'> }

/** The memory's layout follows from the mode's data and the two counts. */
const keyOf = ({ mode, data, level, memory }: Machine): unknown[] => [
    mode,
    data,
    level.engine.rom,
    level.skin,
    level.effect,
    level.particle,
    memory.entityCount,
    memory.blocks.options.size,
]

/**
 * Makes a back end for many sessions of one level. It compiles each mode once, with no condition
 * folded in, so a later session only makes an instance, and runs code that is already optimised.
 */
export const createReusingBackend = (): Backend => {
    const kept: Kept[] = []
    return (machine) => {
        const roots = checkedRoots(machine)
        const all = presentIn(roots, callbackList)
        const key = keyOf(machine)
        const { link, run, runEach } = createCaller(machine)

        const linkShared = async (yieldControl: () => Promise<void> | void): Promise<Kept> => {
            const known = kept.find((each) => each.key.every((part, i) => part === key[i]))
            if (known?.module) link((await known.module.instantiate(machine)) as Dispatch, all)
            if (known) return known
            const made: Kept = { key }
            const compiled = await catchFault(() =>
                compile(machine, roots, all, 'reuse', yieldControl),
            )
            if (!(compiled instanceof EngineFault)) {
                const { dispatch, ...module } = compiled
                link(dispatch, all)
                made.module = module
            }
            kept.push(made)
            return made
        }

        let shared: Kept | undefined
        const program: Program = {
            compile: async (callbacks, yieldControl) => {
                shared ??= await linkShared(yieldControl)
                program.branchCount = shared.module?.branchCount
                if (shared.module) return
                // Code that is too large as a whole may fit once this session's constants are folded.
                const present = presentIn(roots, callbacks)
                const own = await compile(machine, roots, present, 'session', yieldControl)
                link(own.dispatch, present)
            },
            run,
            runEach,
        }
        return program
    }
}
