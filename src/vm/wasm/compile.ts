import type { Callback, Phase } from '../../runtime/callbacks.ts'
import { faultAt, overLimit, type Site } from '../../runtime/fault.ts'
import { limits } from '../../runtime/limits.ts'
import type { Machine } from '../../runtime/machine.ts'
import type { Roots } from '../check.ts'
import type { Target } from '../lower.ts'
import type { Node } from '../node.ts'
import type { CellCopies } from './cell-copies.ts'
import { Op, type Code } from './code.ts'
import { addDispatch, type Dispatch } from './dispatch.ts'
import { spendFuel, type Emitter } from './emitter.ts'
import { addLibrary } from './library.ts'
import { Local, nodeLocals, nodeSignature } from './locals.ts'
import { ModuleBuilder, type Instantiate } from './module.ts'
import { emitInPlace, emitNode } from './nodes.ts'
import { lowerRoots, type Root } from './roots.ts'
import { Sharing } from './sharing.ts'

/** How much code is written, or warmed up, between two calls of `yieldControl`. */
const bytesPerYield = 20_000

/** A module. Code for `reuse` marks the options that it reads and the branches that it reaches. */
export type Compiled = {
    branchCount: number
    instantiate: Instantiate
    /** The instance for the machine that it was compiled on. */
    dispatch: Dispatch
}

type Job = Omit<Root, 'node'> & { index: number; write(emitter: Emitter): void }

/** Compiles some callbacks of every archetype into one module, with each function warmed up. */
export const compile = async (
    machine: Machine,
    roots: Roots,
    callbacks: readonly Callback[],
    target: Target,
    yieldControl: () => Promise<void> | void,
): Promise<Compiled> => {
    const { memory } = machine
    const { lowered, used } = await lowerRoots(machine, roots, callbacks, target, yieldControl)
    const sharing = new Sharing(lowered.map(({ node }) => node))
    const module = new ModuleBuilder(memory.firstPages)
    const branches = target === 'reuse' ? { count: 0 } : undefined
    const library = addLibrary(module, memory, used, branches !== undefined)
    addDispatch(module, memory)

    const jobs: Job[] = []
    const addJob = (job: Omit<Job, 'index'>): number => {
        const index = module.declare(nodeSignature)
        jobs.push({ ...job, index })
        return index
    }
    // Lowering makes new nodes for each phase, so a node alone identifies its function.
    const functionsOf = (isCallback: boolean): ((root: Root) => number) => {
        const indexes = new Map<Node, number>()
        return ({ node, phase, site }) => {
            const write = (emitter: Emitter): void => {
                if (isCallback || sharing.isLarge(node)) spendFuel(emitter, sharing.ownSize(node))
                emitInPlace(emitter, node, 'value')
            }
            if (!indexes.has(node)) indexes.set(node, addJob({ phase, site, write }))
            return indexes.get(node)!
        }
    }
    const [callbackFunction, sharedFunction] = [functionsOf(true), functionsOf(false)]
    for (const root of lowered) module.table.push(callbackFunction(root))

    const createEmitter = (code: Code, copies: CellCopies, phase: Phase, site: Site): Emitter => {
        const emitter: Emitter = {
            code,
            copies,
            memory,
            library,
            phase,
            sharing,
            branches,
            blocks: [],
            emit: (node, use) => emitNode(emitter, node, use),
            functionOf: (node) => sharedFunction({ node, phase, site }),
            addFunction: (write) => addJob({ phase, site, write }),
        }
        return emitter
    }

    const yieldAfter = new Set<number>()
    let nextYield = bytesPerYield
    for (const { phase, site, index, write } of jobs) {
        try {
            module.define(index, nodeLocals, (code, copies) => {
                // A warm-up call has the slot -1, and returns at once.
                code.get(Local.slot).i32(0).op(Op.i32LtS).open(Op.if)
                code.f32(0).op(Op.return).end()
                write(createEmitter(code, copies, phase, site))
            })
            if (module.size > limits.compiledBytes)
                throw overLimit(limits.compiledBytes, 'bytes of compiled code')
        } catch (error) {
            throw faultAt(site, error)
        }
        module.table.push(index)
        if (module.size < nextYield) continue
        nextYield = module.size + bytesPerYield
        yieldAfter.add(module.table.length - 1)
        await yieldControl()
    }

    const instantiate = await module.compile()
    // Browsers compile a function at its first call, which must not fall in a frame.
    const dispatch = (await instantiate(machine)) as Dispatch
    for (let place = lowered.length; place < module.table.length; place++) {
        dispatch.warm(place)
        if (yieldAfter.has(place)) await yieldControl()
    }
    return { branchCount: branches?.count ?? 0, instantiate, dispatch }
}
