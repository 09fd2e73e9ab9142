import type { Backend, Program } from '../runtime/machine.ts'
import { callbackList } from '../runtime/callbacks.ts'
import type { EngineOptions } from './engine-options.ts'
import { definitionOf } from './entities/definition.ts'
import { fieldsOf } from './entities/inspect.ts'
import { blockNames } from './memory/stores.ts'
import { enter, type Scope } from './scope.ts'

const withResult = ['spawnOrder', 'shouldSpawn', 'spawnTime', 'despawnTime', 'updateSpawn']
const needsResult = callbackList.map(({ name }) => withResult.includes(name))

/** Runs an engine's classes as a machine's callbacks. */
export const backendOf =
    (engine: EngineOptions): Backend =>
    (machine) => {
        const { mode, memory } = machine
        const { skin, effects, particles, buckets, options, tutorial } = engine
        const { instructions, instructionIcons } = tutorial ?? {}
        const scope: Scope = {
            machine,
            blocks: blockNames.map((name) => memory.blocks[name]),
            groups: { skin, effects, particles, buckets, options, instructions, instructionIcons },
            archetypes: mode === 'tutorial' ? [] : (engine[mode]?.archetypes ?? []),
            offsets: new Map(),
            used: { levelMemory: 0, levelData: 0 },
        }
        // Growth replaces the cells. It happens only in a callback, so this is the running scope.
        memory.onGrow(() => enter(scope))
        // These are indexed by archetype id. A mode's own callbacks have the id after the last.
        const receivers = [...scope.archetypes.map((type) => definitionOf(type).self), engine[mode]]
        const methods = receivers.map((receiver) =>
            callbackList.map(({ name }) => methodOf(receiver, name)),
        )

        const program: Program & { fieldsOf(slot: number): Record<string, unknown> } = {
            fieldsOf: (slot) => fieldsOf(scope, slot),
            run: (callback, slot) => {
                const id = memory.archetypeIds[slot]!
                enter(scope)
                try {
                    const result = methods[id]![callback.id]!.call(receivers[id])
                    if (result instanceof Promise) throw new Error('a callback cannot be async')
                    if (!needsResult[callback.id]) return 0
                    if (typeof result === 'number' || typeof result === 'boolean')
                        return Number(result)
                    throw new Error(`it must return a value, and returned ${String(result)}`)
                } finally {
                    enter(undefined)
                }
            },
        }
        return program
    }

/** Finds a method without running getters, as a field may have another mode's callback's name. */
const methodOf = (receiver: unknown, name: string): (() => unknown) | undefined => {
    if (!receiver) return undefined
    const own = Object.getOwnPropertyDescriptor(receiver, name)
    return own ? (own.value as () => unknown) : methodOf(Object.getPrototypeOf(receiver), name)
}
