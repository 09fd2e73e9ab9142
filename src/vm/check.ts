import type { EngineDataNode } from '@sonolus/core'
import { callbackList } from '../runtime/callbacks.ts'
import { faultAt, overLimit, Violation } from '../runtime/fault.ts'
import { limits } from '../runtime/limits.ts'
import type { Machine } from '../runtime/machine.ts'
import { functions } from './functions.ts'
import { callNode, valueNode, type Node } from './node.ts'
import type { FunctionSpec } from './specs.ts'

/** The root node of each callback, by archetype id and then callback id. */
export type Roots = readonly (readonly (Node | undefined)[])[]

const invalid = (index: number, reason: string): Violation =>
    new Violation('invalid-engine', `node ${index}: ${reason}`)

const arityProblem = (spec: FunctionSpec, count: number): string | undefined => {
    const [least, most] = spec.arity
    if (count < least || count > most) {
        if (least === most) return `${least} argument${least === 1 ? '' : 's'}`
        return most === Infinity ? `at least ${least} arguments` : `${least} to ${most} arguments`
    }
    if (spec.kind !== 'control' || spec.parity === undefined || count % 2 === spec.parity)
        return undefined
    return `an ${spec.parity === 0 ? 'even' : 'odd'} number of arguments`
}

const createLinker = (nodes: readonly EngineDataNode[]): ((root: number) => Node) => {
    const linked = Array.from<Node | undefined>({ length: nodes.length })
    const isOpen = new Uint8Array(nodes.length)
    const tooDeep = (): Violation => overLimit(limits.nodeDepth, 'nodes inside one another')

    const link = (index: number, depth: number): Node => {
        const known = linked[index]
        if (known) return known
        const node = nodes[index]
        if (!node) throw invalid(index, `there is no such node; the engine has ${nodes.length}`)
        if ('value' in node) return (linked[index] = valueNode(node.value))

        const { func, args } = node
        if (!Object.hasOwn(functions, func)) throw invalid(index, `unknown function "${func}"`)
        const needed = arityProblem(functions[func], args.length)
        if (needed) throw invalid(index, `${func} needs ${needed}, received ${args.length}`)
        if (isOpen[index])
            throw invalid(index, `${func} is among its own arguments; the graph has a cycle`)
        if (args.length > limits.nodeArguments)
            throw overLimit(limits.nodeArguments, 'arguments of a node')
        if (depth > limits.nodeDepth) throw tooDeep()

        isOpen[index] = 1
        const call = callNode(
            func,
            args.map((arg) => link(arg, depth + 1)),
        )
        if (call.depth > limits.nodeDepth) throw tooDeep()
        return (linked[index] = call)
    }
    return (root) => link(root, 1)
}

const checked = new WeakMap<object, Roots>()

/** Links one graph after another, with a pause after each. */
function* linkAll({ data, archetypes }: Machine): Generator<void> {
    if (checked.has(data)) return
    const link = createLinker(data.nodes)
    const roots = archetypes.map((): (Node | undefined)[] => [])
    for (const [archetype, { name, entryPoints }] of archetypes.entries()) {
        for (const [id, entry] of entryPoints.entries()) {
            try {
                roots[archetype]![id] = entry && link(entry.index)
            } catch (error) {
                throw faultAt({ archetype: name, callback: callbackList[id]!.name }, error)
            }
            if (entry) yield
        }
    }
    checked.set(data, roots)
}

/** Links every callback's graph, and throws `EngineFault` for one that cannot run. */
export const checkedRoots = (machine: Machine): Roots => {
    Array.from(linkAll(machine))
    return checked.get(machine.data)!
}

/** Does the same in steps, since a large engine would freeze a page. */
export const checkRootsInSteps = async (
    machine: Machine,
    yieldControl: () => Promise<void> | void,
): Promise<Roots> => {
    for (const _ of linkAll(machine)) await yieldControl()
    return checkedRoots(machine)
}
