import type { Mode } from '../../content/level.ts'
import { Rect } from '../math/quad.ts'
import { levelStore } from '../memory/stores.ts'
import { heap, notInMode, running } from '../scope.ts'

/** The cell of Runtime Environment that holds a value, in each mode that has it. */
type Cells = Partial<Record<Mode, number>>

/** A value reads as 0 in a mode that lacks it. */
const reader =
    (what: string, cells: Cells) =>
    (offset = 0): number => {
        const scope = running(what)
        const { mode, memory } = scope.machine
        const cell = cells[mode]
        return cell === undefined ? 0 : heap.cells[memory.blocks.environment.base + cell + offset]!
    }

const store = levelStore('environment')

const writeOffset = (what: string, cells: Cells, seconds: number): void => {
    const scope = running(what)
    const cell = cells[scope.machine.mode]
    if (cell === undefined) throw notInMode(what, scope)
    if (!Number.isFinite(seconds))
        throw new RangeError(`${what} must be a finite number, and was given ${seconds}`)
    heap.cells[store(scope, 0, what, true) + cell] = seconds
}

const audioCells: Cells = { play: 2, watch: 2, tutorial: 2 }
const inputCells: Cells = { play: 3, watch: 3 }

const debug = reader('isDebug()', { play: 0, watch: 0, preview: 0, tutorial: 0 })
const audio = reader('audioOffset()', audioCells)
const input = reader('inputOffset()', inputCells)
const replay = reader('isReplay()', { watch: 4 })
const safe = reader('safeArea()', { play: 5, watch: 5, preview: 2, tutorial: 3 })

/** The screen's width over its height. */
export const aspectRatio = (): number => {
    return running('aspectRatio()').machine.memory.views.environment[1]!
}

/** The screen runs from -1 to 1 in y, and from minus to plus the aspect ratio in x. */
export const screen = (): Rect => Rect.zero().set(-aspectRatio(), aspectRatio(), -1, 1)

/** The part of the screen that is clear of notches and rounded corners. */
export const safeArea = (): Rect => Rect.zero().set(safe(0), safe(1), safe(2), safe(3))

export const audioOffset = (): number => audio()

/** The input offset, in seconds, is already subtracted from touch times but not from `time()`. */
export const inputOffset = (): number => input()

/** Replaces the player's audio offset for this run. Call it in `preprocess`. */
export const setAudioOffset = (seconds: number): void =>
    writeOffset('the audio offset', audioCells, seconds)

/** Replaces the player's input offset for this run. Call it in `preprocess`. */
export const setInputOffset = (seconds: number): void =>
    writeOffset('the input offset', inputCells, seconds)

/** Whether the engine runs in debug mode, where `debugLog` and `debugPause` have an effect. */
export const isDebug = (): boolean => debug() !== 0

/** Whether watch mode is showing a recorded play, as opposed to playing by itself. */
export const isReplay = (): boolean => replay() !== 0

/** Returns a seeded number from 0 up to 1. With `Math.random` a replay would not match. */
export const random = (): number => running('random()').machine.host.random()

/** Shows a value in the player's debug panel. */
export const debugLog = (value: number): void => running('debugLog()').machine.host.debugLog(value)

/** Pauses after this frame, when the player is debugging. */
export const debugPause = (): void => running('debugPause()').machine.host.debugPause()
