import type { Mode } from '../content/level.ts'
import type { Machine } from '../runtime/machine.ts'
import type { Block } from '../runtime/memory/memory.ts'
import type { EngineOptions } from './engine.ts'
import type { Definition } from './entities/definition.ts'

/** One engine running on one machine: what the API's functions and fields act on. */
export type Scope = {
    readonly machine: Machine
    readonly cells: Float32Array
    /** In the order of `blockSpecs`. */
    readonly blocks: readonly Block[]
    readonly engine: EngineOptions
    /** By archetype id. */
    readonly definitions: readonly Definition[]
    /** Where each level memory and level data declaration starts within its block. */
    readonly offsets: Map<object, number>
    readonly used: { levelMemory: number; levelData: number }
}

// Callbacks never nest and never wait, so one variable serves any number of players.
let current: Scope | undefined

const noCells = new Float32Array()

/**
 * The running machine's cells. V8 boxes a fraction that crosses a call, so the functions that pass
 * one are kept small, for it to inline: they get a cell's place, and index this.
 */
export const heap: { cells: Float32Array } = { cells: noCells }

export const enter = (scope: Scope | undefined): void => {
    current = scope
    heap.cells = scope ? scope.cells : noCells
}

/** `what` names the caller in the error. */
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
export const previewOnly: readonly Mode[] = ['preview']
export const tutorialOnly: readonly Mode[] = ['tutorial']
export const playAndWatch: readonly Mode[] = ['play', 'watch']
export const allButPreview: readonly Mode[] = ['play', 'watch', 'tutorial']
