import type { EngineDataFunctionNode, EngineDataNode, RuntimeFunction } from '@sonolus/core'
import { modes } from '../../src/content/catalog.ts'
import type { Level, Mode } from '../../src/content/level.ts'
import { seededRandom } from '../../src/runtime/random.ts'

const editKinds = ['constant', 'operator', 'swap', 'drop'] as const
type EditKind = (typeof editKinds)[number]

/** A level whose engine has one node changed, in one mode. */
export type Edit = { level: Level; mode: Mode; kind: EditKind; description: string }

type Pick = <T>(items: readonly T[]) => T

/** Gives the nodes with one call changed, or nothing if the edit does not fit that call. */
type Editor = (
    nodes: readonly EngineDataNode[],
    place: number,
    call: EngineDataFunctionNode,
    pick: Pick,
) => { nodes: EngineDataNode[]; change: string } | undefined

/** Each may be written for any other of its family. */
const families: RuntimeFunction[][] = [
    ['Add', 'Subtract', 'Multiply', 'Divide'],
    ['Less', 'LessOr', 'Greater', 'GreaterOr', 'Equal', 'NotEqual'],
    ['And', 'Or'],
    ['Min', 'Max'],
    ['Mod', 'Rem', 'Power'],
    ['Floor', 'Ceil', 'Round', 'Frac'],
    ['Abs', 'Negate', 'Not'],
    ['Sin', 'Cos'],
    ['Lerp', 'LerpClamped', 'Unlerp', 'UnlerpClamped'],
    ['Remap', 'RemapClamped'],
    ['Set', 'SetAdd', 'SetMultiply'],
    ['EaseInQuad', 'EaseOutQuad', 'EaseInCubic', 'EaseOutCubic'],
    ['BeatToTime', 'TimeToScaledTime'],
]

const hasEffect = /^(Set|Draw|Play|Stop|Spawn|Move|Destroy|Export|StreamSet|Print|Paint|Break)/

const editors: Record<EditKind, Editor> = {
    // A compiler shares one node among all the uses of a number, so one use gets a node of its own.
    constant(nodes, place, { func, args }, pick) {
        const places = [...args.keys()].filter((each) => 'value' in nodes[args[each]!]!)
        if (places.length === 0) return undefined
        const arg = pick(places)
        const { value } = nodes[args[arg]!] as { value: number }
        const slips = [value + 1, value - 1, value * 1.1, value * 0.9, value * 2, -value, 0]
        const changed = pick(slips.filter((each) => each !== value))
        const edited = nodes.with(place, { func, args: args.with(arg, nodes.length) })
        const change = `argument ${arg + 1} from ${value} to ${changed}`
        return { nodes: [...edited, { value: changed }], change }
    },
    operator(nodes, place, { func, args }, pick) {
        const family = families.find((each) => each.includes(func))
        if (!family) return undefined
        const other = pick(family.filter((each) => each !== func))
        return { nodes: nodes.with(place, { func: other, args }), change: `to ${other}` }
    },
    swap(nodes, place, { func, args }, pick) {
        if (new Set(args).size < 2) return undefined
        const a = pick([...args.keys()])
        const b = pick([...args.keys()].filter((each) => args[each] !== args[a]))
        const swapped = args.with(a, args[b]!).with(b, args[a]!)
        const change = `arguments ${a + 1} and ${b + 1} swapped`
        return { nodes: nodes.with(place, { func, args: swapped }), change }
    },
    drop: (nodes, place, { func }) =>
        hasEffect.test(func)
            ? { nodes: nodes.with(place, { value: 0 }), change: 'dropped' }
            : undefined,
}

/** Each kind of edit is equally likely, and so is each node of the four modes that it fits. */
export const randomEdit = (level: Level, seed: number): Edit => {
    const random = seededRandom(seed)
    const pick: Pick = (items) => items[Math.floor(random() * items.length)]!
    const kind = pick(editKinds)
    const places = modes.flatMap((mode) =>
        (level.engine[mode]?.nodes ?? []).map((node, place) => ({ mode, node, place })),
    )
    for (;;) {
        const { mode, node, place } = pick(places)
        const data = level.engine[mode]!
        const edited = 'func' in node && editors[kind](data.nodes, place, node, pick)
        if (!edited) continue
        const engine = { ...level.engine, [mode]: { ...data, nodes: edited.nodes } }
        const description = `${mode} node ${place}, ${node.func}: ${edited.change}`
        return { level: { ...level, engine }, mode, kind, description }
    }
}
