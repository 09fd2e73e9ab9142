import type { Mode } from '../../content/level.ts'
import type { Timeline } from '../../runtime/timeline.ts'
import { allButPreview, notInMode, playAndWatch, running, tutorialOnly } from '../scope.ts'

const updateCell = (what: string, cell: number, modes: readonly Mode[]): number => {
    const scope = running(what)
    const { mode, memory } = scope.machine
    if (!modes.includes(mode)) throw notInMode(what, scope)
    return scope.cells[memory.blocks.update.base + cell]!
}

/** The frame's level time, in seconds. */
export const time = (): number => updateCell('time()', 0, allButPreview)

export const deltaTime = (): number => updateCell('deltaTime()', 1, allButPreview)

/** The time as the level's time-scale changes have stretched it. */
export const scaledTime = (): number => updateCell('scaledTime()', 2, playAndWatch)

/** Watch mode has just started or jumped. False in other modes. */
export const isSkip = (): boolean =>
    running('isSkip()').machine.mode === 'watch' && updateCell('isSkip()', 3, playAndWatch) !== 0

/** In the tutorial's `navigate`: -1 for the previous lesson and 1 for the next. */
export const navigationDirection = (): number =>
    updateCell('navigationDirection()', 2, tutorialOnly)

// Results are rounded as memory would round them, so a stored time equals a fresh one.
const timeline = (): Timeline => running("the level's timing").machine.timeline

export const beatToTime = (beat: number): number =>
    Math.fround(timeline().beatToTime(Math.fround(beat)))

export const beatToBpm = (beat: number): number =>
    Math.fround(timeline().beatToBpm(Math.fround(beat)))

export const timeToScaledTime = (seconds: number): number =>
    Math.fround(timeline().timeToScaledTime(Math.fround(seconds)))

export const timeToTimeScale = (seconds: number): number =>
    Math.fround(timeline().timeToTimeScale(Math.fround(seconds)))
