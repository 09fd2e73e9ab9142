import type { Site } from '../../runtime/fault.ts'
import type { BucketWindows, Note } from '../../runtime/scoring/result.ts'
import { short, type CreateCheck } from './check.ts'

type Window = readonly [number, number]

const better = { great: 'perfect', good: 'great' } as const

/** Fewer could be notes that lost a grade for something other than timing, such as direction. */
const leastEvidence = 8
/** Seconds off, under which a lost grade says nothing about timing. */
const wellTimed = 0.02

export const describeWindow = ([min, max]: Window): string => `${short(min)} to ${short(max)}`

const isUnset = (windows: BucketWindows): boolean =>
    Object.values(windows).every(([min, max]) => min === 0 && max === 0)

/** With slack for the rounding of level times to 32 bits. */
const isWithin = (value: number, [min, max]: Window): boolean => {
    const slack = 0.005 * Math.abs(max - min)
    return value >= min - slack && value <= max + slack
}

const siteOf = ({ archetype, index, time }: Note): Site => ({ archetype, entity: index, time })

/** `bucket-unset` and `bucket-mismatch`. */
export const checkBuckets: CreateCheck = (session, reporter) => {
    if (session.mode !== 'play') return undefined
    const { bucketWindows, frame } = session

    const checkNote = (note: Note): void => {
        const { bucket, bucketValue, judgment } = note
        const windows = bucketWindows[bucket]
        if (!windows || judgment === 'miss') return
        if (isUnset(windows)) {
            const message = `bucket ${bucket} takes notes, but its windows were never set`
            reporter.warn('bucket-unset', bucket, siteOf(note), message)
        } else if (!isWithin(bucketValue, windows[judgment])) {
            const message = `a ${judgment} has the value ${short(bucketValue)} in bucket ${bucket}, whose ${judgment} window is ${describeWindow(windows[judgment])}`
            reporter.warn('bucket-mismatch', bucket, siteOf(note), message)
        }
    }

    /** Windows far too wide, as when they are in milliseconds and the values in seconds. */
    const checkWidth = (bucket: number, judgment: keyof typeof better, notes: Note[]): void => {
        const inner = bucketWindows[bucket]![better[judgment]]
        const mistimed = notes.filter(
            (note) => note.judgment === judgment && Math.abs(note.accuracy) > wellTimed,
        )
        if (`${inner}` === `${bucketWindows[bucket]![judgment]}`) return
        if (new Set(mistimed.map(({ accuracy }) => accuracy)).size < leastEvidence) return
        if (!mistimed.every(({ bucketValue }) => isWithin(bucketValue, inner))) return
        const message = `all ${mistimed.length} ${judgment}s in bucket ${bucket} have values, such as ${short(mistimed[0]!.bucketValue)}, inside its ${better[judgment]} window of ${describeWindow(inner)}`
        reporter.warn('bucket-mismatch', bucket, siteOf(mistimed[0]!), message)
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
