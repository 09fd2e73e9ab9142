import type { Mode, ModeData } from '../content/level.ts'

/** A callback may write the blocks whose `writableUntil` is at least its phase. */
export const Phase = { never: -1, preprocess: 0, sequential: 1, parallel: 2 } as const
export type Phase = (typeof Phase)[keyof typeof Phase]

const phases = {
    preprocess: Phase.preprocess,
    spawnOrder: Phase.parallel,
    shouldSpawn: Phase.parallel,
    spawnTime: Phase.parallel,
    despawnTime: Phase.parallel,
    initialize: Phase.parallel,
    updateSequential: Phase.sequential,
    touch: Phase.sequential,
    updateParallel: Phase.parallel,
    terminate: Phase.parallel,
    updateSpawn: Phase.parallel,
    render: Phase.parallel,
    navigate: Phase.sequential,
    update: Phase.sequential,
} as const

export type CallbackName = keyof typeof phases

/** `id` is below 16, and is the callback's place in `callbackList`. */
export type Callback = { readonly id: number; readonly name: CallbackName; readonly phase: Phase }

export const callbackList: readonly Callback[] = Object.entries(phases).map(
    ([name, phase], id) => ({
        id,
        name: name as CallbackName,
        phase,
    }),
)

export const callbacks = Object.fromEntries(
    callbackList.map((callback) => [callback.name, callback]),
) as Record<CallbackName, Callback>

/** In a compiled engine, `index` is a node. Any other back end gives it its own meaning. */
type EntryPoint = { index: number; order: number }

/** An archetype of any mode, or the nameless owner of a mode's global callbacks. */
export type Archetype = {
    name: string | undefined
    hasInput: boolean
    imports: readonly { name: string; index: number; def?: number }[]
    exports: readonly string[]
    /** These are indexed by callback id. */
    entryPoints: readonly (EntryPoint | undefined)[]
}

type ArchetypeData = Partial<
    Omit<Archetype, 'entryPoints'> & Record<CallbackName, Partial<EntryPoint>>
>

const archetypeOf = (data: ArchetypeData): Archetype => ({
    name: data.name,
    hasInput: data.hasInput ?? false,
    imports: data.imports ?? [],
    exports: data.exports ?? [],
    entryPoints: callbackList.map(({ name }) => {
        const { index, order = 0 } = data[name] ?? {}
        return index === undefined ? undefined : { index, order }
    }),
})

/**
 * Lists a mode's archetypes by id, and then one more that holds its global callbacks. The loader
 * has already left out any callback that the mode does not have.
 */
export const archetypesOf = (data: ModeData[Mode]): Archetype[] => {
    const declared: ArchetypeData[] = 'archetypes' in data ? data.archetypes : []
    const indexes = data as Partial<Record<CallbackName, number>>
    const globals = callbackList.map(({ name }) => [name, { index: indexes[name] }] as const)
    return [...declared, Object.fromEntries(globals)].map(archetypeOf)
}
