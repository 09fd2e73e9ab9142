import { InputCell } from '../../runtime/memory/cells.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { Site } from '../../runtime/fault.ts'
import { byIndex, type Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, WatchSession } from '../../runtime/session.ts'
import type { Observation } from '../findings.ts'
import { describeWindow, undeclaredBucketOf } from './buckets.ts'
import { formatNumber } from './check.ts'

/** A note may be judged well after its time, so only a gap of more seconds than this is reported. */
const timeSlack = 0.5

/** Scores are truncated, so the last bit of a multiplier can move them by one. */
const scoreSlack = 1

const isClose = (a: number, b: number): boolean =>
    Math.abs(a - b) <= 1e-3 * Math.max(Math.abs(a), Math.abs(b), 0.1)

type Value = string | number | boolean

/** Mismatches of one `group` are one finding. By default that is `what` in one archetype. */
type ReportMismatch = (site: Site, what: string, play: Value, watch: Value, group?: string) => void

const describe = (value: Value): Value => (typeof value === 'number' ? formatNumber(value) : value)

const compareNotes = (play: PlaySession, watch: WatchSession, mismatch: ReportMismatch): void => {
    const { memory } = watch.machine
    const watched = byIndex(watch.allNotes)
    const [inPlay, inWatch] = [new Set(noteSlots(play.machine)), new Set(noteSlots(watch.machine))]
    const siteOf = (entity: number, time?: number): Site => {
        const { archetype } = play.level.data.entities[entity]!
        return { archetype, callback: 'preprocess', entity, time }
    }

    for (const entity of new Set([...inPlay, ...inWatch])) {
        if (inPlay.has(entity) === inWatch.has(entity)) continue
        const site = { ...siteOf(entity), callback: undefined }
        mismatch(site, 'hasInput', inPlay.has(entity), inWatch.has(entity))
    }
    const compare = (note: Note, other: Note): void => {
        const site = siteOf(note.index, note.time)
        const target = memory.view(memory.blocks.entityInput, note.index)[
            InputCell.watch.targetTime
        ]!
        if (!(Math.abs(target - note.time) <= timeSlack)) {
            const [judged, stated] = [`${formatNumber(note.time)} s`, `${formatNumber(target)} s`]
            mismatch(site, "the note's time", judged, stated)
        }
        // An undeclared bucket reads as none, and `bucket-undeclared` names that cause.
        if ([play, watch].some((each) => undeclaredBucketOf(each, note.index) !== undefined)) return
        if (note.bucket !== other.bucket)
            mismatch(site, "the note's bucket", note.bucket, other.bucket)
        else if (note.bucket >= 0 && !isClose(note.bucketValue, other.bucketValue))
            mismatch(site, "the note's bucket value", note.bucketValue, other.bucketValue)
    }
    for (const note of play.notes) {
        const other = inWatch.has(note.index) && watched.get(note.index)
        if (other && note.judgment !== 'miss') compare(note, other)
    }
}

/** Reports `watch-mismatch` where a finished play and its watched replay disagree. */
export const compareWatch = (play: PlaySession, watch: WatchSession): Observation[] => {
    const found = new Map<string, Observation>()
    const mismatch: ReportMismatch = (site, what, inPlay, inWatch, group) => {
        const subject = group ?? `${what} ${site.archetype}`
        const known = found.get(subject)
        if (known) return void known.count++
        const message = `${what} is ${describe(inPlay)} in play, but ${describe(inWatch)} in watch`
        const kind = { code: 'watch-mismatch', severity: 'warning', mode: 'watch' } as const
        found.set(subject, { ...kind, message, ...site, count: 1, subject })
    }

    compareNotes(play, watch, mismatch)
    play.bucketWindows.forEach((windows, bucket) => {
        for (const judgment of ['perfect', 'great', 'good'] as const) {
            const [own, other] = [windows[judgment], watch.bucketWindows[bucket]?.[judgment]]
            if (other && isClose(own[0], other[0]) && isClose(own[1], other[1])) continue
            const what = `the ${judgment} window of bucket ${bucket}`
            const inWatch = other ? describeWindow(other) : 'absent'
            return mismatch({}, what, describeWindow(own), inWatch, 'windows')
        }
    })

    const [played, watched] = [play.frame.standing, watch.frame.standing]
    const end = { time: play.frame.time }
    // If the modes have different notes, which is reported above, their scores must differ too.
    if (played.totalCount === watched.totalCount) {
        if (Math.abs(played.arcadeScore - watched.arcadeScore) > scoreSlack)
            mismatch(end, 'the arcade score', played.arcadeScore, watched.arcadeScore)
        if (!isClose(played.life, watched.life))
            mismatch(end, 'the final life', played.life, watched.life)
    }
    return [...found.values()]
}
