import type { Mode } from '../content/level.ts'
import type { Machine } from '../runtime/machine.ts'
import type { Block } from '../runtime/memory/memory.ts'

export type EntityMode = 'play' | 'watch' | 'preview'

/** The static members of an archetype's class, whose entities have the type `A`. */
export type EntityClass<A = unknown> = {
    readonly prototype: A
    readonly name: string
    readonly mode: EntityMode
    readonly isScored: boolean
    readonly key: number
    readonly callbackOrder: object
}

export type GroupName =
    'skin' | 'effects' | 'particles' | 'buckets' | 'options' | 'instructions' | 'instructionIcons'

/** A scope is one engine running on one machine. The API's functions and fields act on it. */
export type Scope = {
    readonly machine: Machine
    /** The machine's blocks, in the order of `blockSpecs`. */
    readonly blocks: readonly Block[]
    /** The sprites, sounds, options and so on that the engine was given. */
    readonly groups: Partial<Record<GroupName, Readonly<Record<string, unknown>>>>
    /** The archetypes of the running mode, indexed by id. */
    readonly archetypes: readonly EntityClass[]
    /** Where each level memory and level data declaration starts within its block. */
    readonly offsets: Map<object, number>
    readonly used: { levelMemory: number; levelData: number }
}

// Callbacks never nest and never wait, so one variable serves any number of players.
let current: Scope | undefined

const noCells = new Float32Array()

/**
 * These are the running machine's cells. V8 allocates a box for a fraction that is passed to or
 * from a call, unless it inlines the call. The functions that read or write a number therefore stay
 * small: they ask another function for the cell's index, and use it on this array.
 */
export const heap: { cells: Float32Array } = { cells: noCells }

export const enter = (scope: Scope | undefined): void => {
    current = scope
    heap.cells = scope ? scope.machine.memory.cells : noCells
}

/** Returns the running scope. Outside a callback it throws an error that names `what`. */
export const running = (what: string): Scope => {
    if (current === undefined) throw new Error(`${what} can be used only inside a callback`)
    return current
}

export const runningIn = (what: string, modes: readonly Mode[]): Scope => {
    const scope = running(what)
    if (!modes.includes(scope.machine.mode)) throw notInMode(what, scope)
    return scope
}

export const notInMode = (what: string, { machine }: Scope): Error =>
    new Error(`${what} is not available in ${machine.mode} mode`)

export const playOnly: readonly Mode[] = ['play']
export const watchOnly: readonly Mode[] = ['watch']
export const previewOnly: readonly Mode[] = ['preview']
export const tutorialOnly: readonly Mode[] = ['tutorial']
export const playAndWatch: readonly Mode[] = ['play', 'watch']
export const allButPreview: readonly Mode[] = ['play', 'watch', 'tutorial']
