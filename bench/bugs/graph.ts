import type { Engine, Mode } from '../../src/content/level.ts'
import { callbackList } from '../../src/runtime/callbacks.ts'
import { blockSpecs, type BlockName } from '../../src/runtime/memory/blocks.ts'

/** A node with its arguments in place of their indexes. */
export type Expression = number | Call
export type Call = { func: string; args: Expression[] }

export type ModeWithEntities = Exclude<Mode, 'tutorial'>

/** Gives what takes the place of a call, or nothing to leave it. Arguments are rewritten first. */
export type Rewrite = (node: Call, mode: ModeWithEntities) => Expression | undefined

/** Left out, `archetype` and `callbacks` mean all. */
export type Place = { modes: readonly ModeWithEntities[]; archetype?: string; callbacks?: RegExp }

export const call = (func: string, ...args: Expression[]): Call => ({ func, args })

const touches =
    (funcs: RegExp) =>
    ({ func, args }: Call, mode: Mode, block: BlockName, cell?: number): boolean =>
        funcs.test(func) &&
        args[0] === blockSpecs[block].ids[mode] &&
        (cell === undefined || args[1] === cell)

export const reads = touches(/^Get(Shifted)?$/)
export const writes = touches(/^Set/)

export const withArgument = ({ func, args }: Call, place: number, value: Expression): Call =>
    call(func, ...args.with(place, value))

type Node = { value: number } | { func: string; args: number[] }

/** Gives the index of the rewritten tree. Changed nodes are added to `nodes`, since trees share. */
const rewriteTree = (
    nodes: Node[],
    root: number,
    rewrite: (node: Call) => Expression | undefined,
): number => {
    const indexes = new Map<Expression, number>()
    const read = (index: number): Expression => {
        const node = nodes[index]!
        if ('value' in node) return node.value
        const args = node.args.map(read)
        const own = call(node.func, ...args)
        const isSame = args.every((arg, place) => {
            const old = nodes[node.args[place]!]!
            return 'value' in old || indexes.get(arg) === node.args[place]
        })
        if (isSame) indexes.set(own, index)
        return rewrite(own) ?? own
    }
    const write = (expression: Expression): number => {
        if (typeof expression === 'number') return nodes.push({ value: expression }) - 1
        const { func, args } = expression
        return indexes.get(expression) ?? nodes.push({ func, args: args.map(write) }) - 1
    }
    const tree = read(root)
    return 'value' in nodes[root]! ? root : write(tree)
}

/** Gives a copy of the engine with the rewrite made in one place, or nothing if it matches nowhere. */
export const rewriteEngine = (
    engine: Engine,
    place: Place,
    rewrite: Rewrite,
): Engine | undefined => {
    const copy = { ...engine }
    for (const mode of place.modes) {
        const data = engine[mode]!
        const nodes: Node[] = [...data.nodes]
        const archetypes = data.archetypes.map((archetype) => {
            if (place.archetype && archetype.name !== place.archetype) return archetype
            const edited: Record<string, unknown> = { ...archetype }
            for (const { name } of callbackList) {
                const callback = edited[name] as { index: number } | undefined
                if (!callback || place.callbacks?.test(name) === false) continue
                const index = rewriteTree(nodes, callback.index, (node) => rewrite(node, mode))
                edited[name] = { ...callback, index }
            }
            return edited
        })
        if (nodes.length > data.nodes.length)
            Object.assign(copy, { [mode]: { ...data, nodes, archetypes } })
    }
    return place.modes.some((mode) => copy[mode] !== engine[mode]) ? copy : undefined
}
