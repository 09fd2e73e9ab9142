import type { Mode } from '../../content/level.ts'
import { EnvironmentCell } from '../../runtime/memory/cells.ts'
import { Rect } from '../math/quad.ts'
import { levelStore } from '../memory/stores.ts'
import { allButPreview, heap, playAndWatch, running, runningIn, watchOnly } from '../scope.ts'

/** Reads a cell of Runtime Environment. If only some `modes` have it, the others read 0. */
const read = (what: string, cell: number, modes?: readonly Mode[]): number => {
    const { mode, memory } = running(what).machine
    return !modes || modes.includes(mode) ? memory.views.environment[cell]! : 0
}

const store = levelStore('environment')

const writeOffset = (what: string, cell: number, modes: readonly Mode[], seconds: number): void => {
    const scope = runningIn(what, modes)
    if (!Number.isFinite(seconds))
        throw new RangeError(`${what} must be a finite number, and was given ${seconds}`)
    heap.cells[store(scope, 0, what, true) + cell] = seconds
}

/** The screen's width over its height. */
export const aspectRatio = (): number =>
    running('aspectRatio()').machine.memory.views.environment[EnvironmentCell.aspect]!

/** The screen runs from -1 to 1 in y, and from minus to plus the aspect ratio in x. */
export const screen = (): Rect => Rect.zero().set(-aspectRatio(), aspectRatio(), -1, 1)

/** The part of the screen that is clear of notches and rounded corners. */
export const safeArea = (): Rect => {
    // In every mode it is the last four cells.
    const cells = running('safeArea()').machine.memory.views.environment
    return Rect.zero().set(cells.at(-4)!, cells.at(-3)!, cells.at(-2)!, cells.at(-1)!)
}

export const audioOffset = (): number =>
    read('audioOffset()', EnvironmentCell.audioOffset, allButPreview)

/** The input offset, in seconds, is already subtracted from touch times but not from `time()`. */
export const inputOffset = (): number =>
    read('inputOffset()', EnvironmentCell.inputOffset, playAndWatch)

/** Replaces the player's audio offset for this run. Call it in `preprocess`. */
export const setAudioOffset = (seconds: number): void =>
    writeOffset('the audio offset', EnvironmentCell.audioOffset, allButPreview, seconds)

/** Replaces the player's input offset for this run. Call it in `preprocess`. */
export const setInputOffset = (seconds: number): void =>
    writeOffset('the input offset', EnvironmentCell.inputOffset, playAndWatch, seconds)

/** Whether the engine runs in debug mode, where `debugLog` and `debugPause` have an effect. */
export const isDebug = (): boolean => read('isDebug()', EnvironmentCell.debug) !== 0

/** Whether watch mode is showing a recorded play, as opposed to playing by itself. */
export const isReplay = (): boolean => read('isReplay()', EnvironmentCell.isReplay, watchOnly) !== 0

/** Returns a seeded number from 0 up to 1. With `Math.random` a replay would not match. */
export const random = (): number => running('random()').machine.host.random()

/** Shows a value in the player's debug panel. */
export const debugLog = (value: number): void => running('debugLog()').machine.host.debugLog(value)

/** Pauses after this frame, when the player is debugging. */
export const debugPause = (): void => running('debugPause()').machine.host.debugPause()
