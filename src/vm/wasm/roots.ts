import type { RuntimeFunction } from '@sonolus/core'
import type { Callback, Phase } from '../../runtime/callbacks.ts'
import type { Site } from '../../runtime/fault.ts'
import type { Machine } from '../../runtime/machine.ts'
import type { Roots } from '../check.ts'
import { Lowering, type Target } from '../lower.ts'
import { isValue, valueNode, type Node } from '../node.ts'

/** One callback of one archetype, lowered. */
export type Root = { node: Node; phase: Phase; site: Site }

const absent = valueNode(0)

/**
 * Lowers every archetype's root for each of `callbacks` in turn, in the order of the table. `used`
 * has every runtime function that they may call.
 *
 * A level uses few of a large engine's archetypes. So code for one session leaves out those that
 * have no entity, unless a `Spawn` in the code that is kept can make one.
 */
export const lowerRoots = async (
    machine: Machine,
    roots: Roots,
    callbacks: readonly Callback[],
    target: Target,
    yieldControl: () => Promise<void> | void,
): Promise<{ lowered: Root[]; used: ReadonlySet<RuntimeFunction> }> => {
    const { archetypes, memory, host } = machine
    const needed = new Set(
        target === 'reuse' ? roots.keys() : memory.archetypeIds.subarray(0, host.spawns.slotCount),
    )
    const used = new Set<RuntimeFunction>()
    const onCall = (name: RuntimeFunction, args: readonly Node[]): void => {
        used.add(name)
        if (name !== 'Spawn') return
        if (isValue(args[0]!)) needed.add(Math.trunc(args[0]!.value))
        else for (const each of roots.keys()) needed.add(each)
    }
    const lowerings = new Map(
        callbacks.map(({ phase }) => [phase, new Lowering(machine, phase, target, onCall)]),
    )
    const table = callbacks.map(({ name, phase }) =>
        archetypes.map((archetype): Root => ({
            node: absent,
            phase,
            site: { archetype: archetype.name, callback: name },
        })),
    )
    // The loop also reaches the archetypes that are added as it runs.
    for (const archetype of needed) {
        for (const [row, { id, phase }] of callbacks.entries()) {
            const node = roots[archetype]?.[id]
            if (!node) continue
            await yieldControl()
            table[row]![archetype]!.node = lowerings.get(phase)!.lower(node)
        }
    }
    return { lowered: table.flat(), used }
}
