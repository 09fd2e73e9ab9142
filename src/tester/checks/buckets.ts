import { InputCell } from '../../runtime/memory/cells.ts'
import type { BucketWindows, Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, WatchSession } from '../../runtime/session.ts'
import { formatNumber, type CreateCheck, type Reporter } from './check.ts'
import { siteOfNote } from './notes.ts'

type Window = readonly [number, number]

const better = { great: 'perfect', good: 'great' } as const

/** Fewer notes than this could have lost a grade for another reason, such as their direction. */
const leastEvidence = 8
/** A note within this many seconds of its time did not lose its grade through timing. */
const wellTimed = 0.02

export const describeWindow = ([min, max]: Window): string =>
    `${formatNumber(min)} to ${formatNumber(max)}`

const isUnset = (windows: BucketWindows): boolean =>
    Object.values(windows).every(([min, max]) => min === 0 && max === 0)

/** Allows a little slack, because level times are rounded to 32 bits. */
const isWithin = (value: number, [min, max]: Window): boolean => {
    const slack = 0.005 * Math.abs(max - min)
    return value >= min - slack && value <= max + slack
}

/** The bucket that a note names, if its mode does not declare it. */
export const undeclaredBucketOf = (
    { mode, machine: { memory }, bucketWindows }: PlaySession | WatchSession,
    index: number,
): number | undefined => {
    const bucket = memory.view(memory.blocks.entityInput, index)[InputCell[mode].bucket]!
    return bucket >= bucketWindows.length ? bucket : undefined
}

const checkDeclared = (
    session: PlaySession | WatchSession,
    note: Note,
    reporter: Reporter,
): void => {
    const bucket = note.bucket < 0 ? undeclaredBucketOf(session, note.index) : undefined
    if (bucket === undefined) return
    const { length } = session.bucketWindows
    const message = `the note writes bucket ${formatNumber(bucket)}, and ${session.mode} mode declares ${length === 0 ? 'none' : `only ${length}, counted from 0`}`
    reporter.warn('bucket-undeclared', bucket, siteOfNote(note), message)
}

/** Reports `bucket-undeclared`, `bucket-unset` and `bucket-mismatch`. */
export const checkBuckets: CreateCheck = (session, reporter) => {
    if (session.mode === 'watch')
        for (const note of session.allNotes) checkDeclared(session, note, reporter)
    if (session.mode !== 'play') return undefined
    const { bucketWindows, frame } = session

    const checkNote = (note: Note): void => {
        const { bucket, bucketValue, judgment } = note
        checkDeclared(session, note, reporter)
        const windows = bucketWindows[bucket]
        if (!windows || judgment === 'miss') return
        if (isUnset(windows)) {
            const message = `bucket ${bucket} takes notes, but its windows were never set`
            reporter.warn('bucket-unset', bucket, siteOfNote(note), message)
        } else if (!isWithin(bucketValue, windows[judgment])) {
            const message = `a ${judgment} has the value ${formatNumber(bucketValue)} in bucket ${bucket}, whose ${judgment} window is ${describeWindow(windows[judgment])}`
            reporter.warn('bucket-mismatch', bucket, siteOfNote(note), message)
        }
    }

    /** Finds windows that are far too wide, such as milliseconds for values in seconds. */
    const checkWidth = (bucket: number, judgment: keyof typeof better, notes: Note[]): void => {
        const inner = bucketWindows[bucket]![better[judgment]]
        const mistimed = notes.filter(
            (note) => note.judgment === judgment && Math.abs(note.accuracy) > wellTimed,
        )
        if (`${inner}` === `${bucketWindows[bucket]![judgment]}`) return
        if (new Set(mistimed.map(({ accuracy }) => accuracy)).size < leastEvidence) return
        if (!mistimed.every(({ bucketValue }) => isWithin(bucketValue, inner))) return
        const message = `all ${mistimed.length} ${judgment}s in bucket ${bucket} have values, such as ${formatNumber(mistimed[0]!.bucketValue)}, inside its ${better[judgment]} window of ${describeWindow(inner)}`
        reporter.warn('bucket-mismatch', bucket, siteOfNote(mistimed[0]!), message)
    }

    return {
        frame: () => frame.judged.forEach(checkNote),
        finish() {
            for (const bucket of new Set(session.notes.map((note) => note.bucket))) {
                if (!bucketWindows[bucket]) continue
                const notes = session.notes.filter((note) => note.bucket === bucket)
                checkWidth(bucket, 'great', notes)
                checkWidth(bucket, 'good', notes)
            }
        },
    }
}
