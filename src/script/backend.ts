import type { Backend, Program } from '../runtime/backend.ts'
import { callbackList, type CallbackName } from '../runtime/callbacks.ts'
import type { EngineOptions } from './engine.ts'
import { definitionOf } from './entities/definition.ts'
import { fieldsOf } from './entities/inspect.ts'
import { blockNames } from './memory/stores.ts'
import { enter, type Scope } from './scope.ts'

type Callbacks = Partial<Record<CallbackName, () => unknown>>

const answers = new Set(['spawnOrder', 'shouldSpawn', 'spawnTime', 'despawnTime', 'updateSpawn'])
const mustAnswer = callbackList.map(({ name }) => answers.has(name))

/** Runs an engine's classes as a machine's callbacks. */
export const backendOf =
    (engine: EngineOptions): Backend =>
    (machine) => {
        const { mode, memory } = machine
        const types = mode === 'tutorial' ? [] : (engine[mode]?.archetypes ?? [])
        const scope: Scope = {
            machine,
            engine,
            get cells() {
                return memory.cells
            },
            blocks: blockNames.map((name) => memory.blocks[name]),
            definitions: types.map(definitionOf),
            offsets: new Map(),
            used: { levelMemory: 0, levelData: 0 },
        }
        // Memory grows only inside a callback, so this scope is the one that is running.
        memory.onGrow(() => enter(scope))
        // By archetype id. The machine gives a mode's own callbacks the id after the last.
        const receivers = [
            ...scope.definitions.map(({ self }) => self),
            engine[mode],
        ] as Callbacks[]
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
                    if (!mustAnswer[callback.id]) return 0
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

/** Reads no accessor, since a field may share its name with another mode's callback. */
const methodOf = (receiver: object | null, name: string): (() => unknown) | undefined => {
    if (!receiver) return undefined
    const own = Object.getOwnPropertyDescriptor(receiver, name)
    return own
        ? (own.value as () => unknown)
        : methodOf(Object.getPrototypeOf(receiver) as object, name)
}
