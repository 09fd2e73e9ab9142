import type { Mode } from '../../content/level.ts'
import { UpdateCell } from '../../runtime/memory/cells.ts'
import type { Timeline } from '../../runtime/timeline.ts'
import { allButPreview, heap, playAndWatch, running, runningIn, tutorialOnly } from '../scope.ts'

// The heap is a parameter so that the reader is small enough for V8 to inline; see `heap`.
const cellReader = (memory: typeof heap, locate: () => number) => (): number =>
    memory.cells[locate()]!

const updateCell = (what: string, cell: number, modes: readonly Mode[]): (() => number) =>
    cellReader(heap, () => runningIn(what, modes).machine.memory.blocks.update.base + cell)

/** The frame's level time, in seconds. */
export const time = updateCell('time()', UpdateCell.time, allButPreview)

export const deltaTime = updateCell('deltaTime()', UpdateCell.deltaTime, allButPreview)

/** The time as the level's time-scale changes have stretched it. */
export const scaledTime = updateCell('scaledTime()', UpdateCell.scaledTime, playAndWatch)

const skip = updateCell('isSkip()', UpdateCell.isSkip, playAndWatch)

/** Whether watch mode has just started or jumped. It is false in the other modes. */
export const isSkip = (): boolean => running('isSkip()').machine.mode === 'watch' && skip() !== 0

/** In the tutorial's `navigate`, this returns -1 for the previous lesson and 1 for the next. */
export const navigationDirection = updateCell(
    'navigationDirection()',
    UpdateCell.navigation,
    tutorialOnly,
)

// Results are rounded as memory would round them, so a stored time equals a fresh one.
const timeline = (): Timeline => running("the level's timing").machine.timeline
const beats = (): Timeline => running("the level's timing").machine.beats

export const beatToTime = (beat: number): number =>
    Math.fround(beats().beatToTime(Math.fround(beat)))

export const beatToBpm = (beat: number): number => Math.fround(beats().beatToBpm(Math.fround(beat)))

export const timeToScaledTime = (seconds: number): number =>
    Math.fround(timeline().timeToScaledTime(Math.fround(seconds)))

export const timeToTimeScale = (seconds: number): number =>
    Math.fround(timeline().timeToTimeScale(Math.fround(seconds)))

/** The beat of the BPM change that is in force at `beat`. */
export const beatToStartingBeat = (beat: number): number =>
    Math.fround(beats().beatToStartingBeat(Math.fround(beat)))

/** The time of the BPM change that is in force at `beat`. */
export const beatToStartingTime = (beat: number): number =>
    Math.fround(beats().beatToStartingTime(Math.fround(beat)))

/** The time of the time-scale change that is in force at `seconds`. */
export const timeToStartingTime = (seconds: number): number =>
    Math.fround(timeline().timeToStartingTime(Math.fround(seconds)))

/** The scaled time of the time-scale change that is in force at `seconds`. */
export const timeToStartingScaledTime = (seconds: number): number =>
    Math.fround(timeline().timeToStartingScaledTime(Math.fround(seconds)))
