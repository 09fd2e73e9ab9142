import type { PlaySession } from '../../runtime/session.ts'
import { beatOf } from './chains.ts'
import { cellsOf, otherTimesOf } from './other-times.ts'
import type { Target } from './target.ts'
import type { UntouchedNote } from './untouched.ts'

/** A note is assumed to be missed this many seconds after its time, if its accuracy does not say. */
const usualLateness = 0.1

/** What the level and watch mode say of a note's time. `times` has those that may be true. */
export type Stated = {
    index: number
    beat: number | undefined
    beatTime: number | undefined
    watchTime: number | undefined
    times: number[]
}

export const statedOf = (
    { level, machine, startTime }: PlaySession,
    index: number,
    watchTime: number | undefined,
): Stated => {
    const beat = beatOf(level.data.entities[index]!)
    const beatTime = beat === undefined ? undefined : machine.timeline.beatToTime(beat)
    // Watch mode leaves 0 where it sets no time.
    const times = [watchTime || undefined, beatTime].filter(
        (time): time is number => time !== undefined && time > startTime,
    )
    return { index, beat, beatTime, watchTime, times }
}

/** A note that takes only an instant is missed within this many seconds of its time. */
const longestLateness = 0.4

/** Tells whether play mode bears a time out: the note keeps that very number, and is missed just after. */
export const isDueAt = (
    time: number,
    untouched: UntouchedNote | undefined,
    inputOffset: number,
): boolean =>
    untouched !== undefined &&
    Math.abs(untouched.since - inputOffset - time) < longestLateness &&
    untouched.cells.some((cell) => Math.abs(cell - time) < 1e-4)

/** Engines tend to give a miss the accuracy of the latest possible hit. */
const timeBeforeMiss = ({ note: { time, accuracy }, since }: UntouchedNote): number =>
    (time + since) / 2 - (accuracy > 0 && accuracy < 0.5 ? accuracy : usualLateness)

/** Decides when a note is to be hit. It makes no target if nothing tells that. */
export const targetOf = (
    { level, machine }: PlaySession,
    { index, beat, beatTime, watchTime, times }: Stated,
    untouched: UntouchedNote | undefined,
    inputOffset: number,
): Target | undefined => {
    const missTime = untouched && timeBeforeMiss(untouched) - inputOffset
    const latest = (untouched?.note.time ?? Infinity) + usualLateness - Math.min(inputOffset, 0)
    // A hold may state its end, long after its miss. So may a note that is missed with another.
    const time = times.find((stated) => stated <= latest) ?? times[0] ?? missTime
    if (time === undefined) return undefined

    const note = { time, beat, cells: untouched?.cells ?? cellsOf(machine, index) }
    return {
        index,
        archetype: level.data.entities[index]!.archetype,
        time,
        isTimeGuessed: times.length === 0,
        otherTimes: () => otherTimesOf(machine, note, { watchTime, beatTime, missTime }),
        untouchedTime: untouched?.note.time,
        untouchedSince: untouched?.since,
        isHazard: untouched?.note.judgment === 'perfect',
        chain: index,
        spots: [],
        outline: () => [],
        appearance: '',
        traits: [],
        isCounted: true,
    }
}
