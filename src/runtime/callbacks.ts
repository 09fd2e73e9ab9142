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

const entityCallbacks: Record<Mode, CallbackName[]> = {
    play: [
        'preprocess',
        'spawnOrder',
        'shouldSpawn',
        'initialize',
        'updateSequential',
        'touch',
        'updateParallel',
        'terminate',
    ],
    watch: [
        'preprocess',
        'spawnTime',
        'despawnTime',
        'initialize',
        'updateSequential',
        'updateParallel',
        'terminate',
    ],
    preview: ['preprocess', 'render'],
    tutorial: [],
}

const globalCallbacks: Record<Mode, CallbackName[]> = {
    play: [],
    watch: ['updateSpawn'],
    preview: [],
    tutorial: ['preprocess', 'navigate', 'update'],
}

/** `index` is a node for a compiled engine, and whatever its back end likes for any other. */
export type Entry = { index: number; order: number }

/** An archetype of any mode, or the nameless owner of a mode's global callbacks. */
export type Archetype = {
    name: string | undefined
    hasInput: boolean
    imports: readonly { name: string; index: number; def?: number }[]
    exports: readonly string[]
    /** By callback id. */
    entries: readonly (Entry | undefined)[]
}

type Declared = Partial<Omit<Archetype, 'entries'> & Record<CallbackName, Partial<Entry>>>

/** The mode's archetypes by id, then one more that holds its global callbacks. */
export const archetypesOf = (mode: Mode, data: ModeData[Mode]): Archetype[] => {
    const declared: Declared[] = 'archetypes' in data ? data.archetypes : []
    const globals = data as Partial<Record<CallbackName, number>>
    const entries = (
        names: CallbackName[],
        find: (name: CallbackName) => Partial<Entry> | undefined,
    ): Archetype['entries'] =>
        callbackList.map(({ name }) => {
            const { index, order = 0 } = (names.includes(name) ? find(name) : undefined) ?? {}
            return index === undefined ? undefined : { index, order }
        })
    return [
        ...declared.map((archetype) => ({
            name: archetype.name,
            hasInput: archetype.hasInput ?? false,
            imports: archetype.imports ?? [],
            exports: archetype.exports ?? [],
            entries: entries(entityCallbacks[mode], (name) => archetype[name]),
        })),
        {
            name: undefined,
            hasInput: false,
            imports: [],
            exports: [],
            entries: entries(globalCallbacks[mode], (name) => ({ index: globals[name] })),
        },
    ]
}
