import type { Site } from '../../runtime/fault.ts'
import type { BucketWindows, Note } from '../../runtime/scoring/result.ts'
import { formatNumber, type CreateCheck } from './check.ts'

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

const siteOf = ({ archetype, index, time }: Note): Site => ({ archetype, entity: index, time })

/** Reports `bucket-unset` and `bucket-mismatch`. */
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
            const message = `a ${judgment} has the value ${formatNumber(bucketValue)} in bucket ${bucket}, whose ${judgment} window is ${describeWindow(windows[judgment])}`
            reporter.warn('bucket-mismatch', bucket, siteOf(note), message)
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
