import type { BucketWindows, Judgment } from '../../runtime/scoring/result.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { isHit, type Outcome, type Probe } from './probe.ts'

/** From the best to the worst. */
export const grades = ['perfect', 'great', 'good'] as const
export const sides = ['early', 'late'] as const
export type Side = (typeof sides)[number]

/** A gesture, `shift` seconds from its time on one side, and what it earned. */
export type Sample = { shift: number; distance: number; judgment: Judgment; isTaken: boolean }

/** `edges` has the distance of each grade's edge from the note's time, in seconds. */
export type MeasuredSide = {
    edges: number[]
    /** No Miss was found, so the outermost edge is only as far as a touch could be tried. */
    isOpen: boolean
    /** In order of `shift`. */
    samples: Sample[]
}

/** Edges are found to within half of this many seconds. */
const resolution = 0.0019

/** The screen units between the places that are tried in search of a hold. */
const placeGap = 0.35

export const rankOf = ({ judgment }: Sample): number =>
    judgment === 'miss' ? grades.length : grades.indexOf(judgment)

const unitsPerSecond: Record<string, number> = { '#MILLISECOND_UNIT': 1000, '#SECOND_UNIT': 1 }

/** A bucket's windows in seconds, unless they were never set or its unit is not one of time. */
export const shownWindows = (session: PlaySession, bucket: number): BucketWindows | undefined => {
    const windows = session.bucketWindows[bucket]
    const unit = session.data.buckets[bucket]?.unit ?? ''
    const scale = unit === 'ms' ? 1000 : Object.hasOwn(unitsPerSecond, unit) && unitsPerSecond[unit]
    const edges = Object.values(windows ?? {}).flat()
    if (!scale || !edges.every(Number.isFinite) || edges.every((edge) => edge === 0))
        return undefined
    const inSeconds = ([min, max]: number[]): [number, number] => [min! / scale, max! / scale]
    const { perfect, great, good } = windows!
    return { perfect: inSeconds(perfect), great: inSeconds(great), good: inSeconds(good) }
}

/** How far each grade reaches on one side. A better grade wins where it is the wider. */
export const edgesOf = (windows: BucketWindows, side: Side): number[] => {
    let farthest = -Infinity
    return grades.map((grade) => {
        const [min, max] = windows[grade]
        return (farthest = Math.max(farthest, side === 'early' ? -min : max))
    })
}

/**
 * Tries the gesture early or late. On a hold that moves, an early one may have to be made where the
 * hold is at that time, so a probe that confirms a fault tries all across the screen.
 */
export const tryWhen = (probe: Probe, lateness: number): Outcome => {
    const { specimen, setup } = probe
    const { spot } = specimen.action
    const outcome = probe.try(spot, lateness)
    if (isHit(outcome.note) || lateness >= 0 || specimen.earlier.length === 0) return outcome
    const { aspect } = setup.screen
    for (let x = placeGap / 2 - aspect; setup.isComplete && x < aspect; x += placeGap) {
        const other = probe.try({ ...spot, x }, lateness)
        if (isHit(other.note) && Math.abs(other.note!.accuracy - other.lateness) < resolution)
            return other
    }
    return outcome
}

/** Whether the note's accuracy follows the start of a gesture that lasts, such as a hold. */
export const isTimedByLanding = (probe: Probe): boolean => {
    const { note, lateness } = tryWhen(probe, probe.ownLateness + 0.01)
    return isHit(note) && Math.abs(note!.accuracy - lateness) < resolution
}

/**
 * Finds the edges of the windows on one side by bisection. It first tries just inside and just
 * outside each edge of `expected`, which is all that a sound engine needs.
 */
export const measureSide = (probe: Probe, side: Side, expected?: BucketWindows): MeasuredSide => {
    const sign = side === 'early' ? -1 : 1
    const limit = Math.abs(probe.range[side === 'early' ? 0 : 1])
    const samples: Sample[] = []
    const sample = (shift: number): Sample => {
        const { note, lateness, isTaken }: Outcome = tryWhen(probe, sign * shift)
        const judgment = note?.judgment ?? 'miss'
        const made = { shift, distance: sign * lateness, judgment, isTaken }
        samples.push(made)
        samples.sort((a, b) => a.shift - b.shift)
        return made
    }

    const centre = sample(sign * probe.ownLateness)
    // A flick counts a little after it starts.
    const lag =
        probe.specimen.action.gesture.finish === 'flick' ? centre.distance - centre.shift : 0
    for (const edge of new Set(expected && edgesOf(expected, side)))
        for (const shift of [-0.49, 0.49].map((share) => edge - lag + share * resolution))
            if (shift > centre.shift && shift < limit) sample(shift)
    if (limit > centre.shift) sample(limit)

    const edges = grades.map((_, rank) => {
        // An edge that is not as expected is found more closely, so that it rounds rightly.
        for (let enough = resolution; ; enough = resolution / 4) {
            const beyond = samples.findIndex((each) => rankOf(each) > rank)
            const within = beyond < 0 ? samples : samples.slice(0, Math.max(1, beyond))
            const gap = beyond < 1 ? 0 : samples[beyond]!.shift - within.at(-1)!.shift
            if (gap <= enough) return Math.max(...within.map((each) => each.distance)) + gap / 2
            sample(within.at(-1)!.shift + gap / 2)
        }
    })
    const miss = samples.find(({ judgment }) => judgment === 'miss')
    return { edges, isOpen: !miss || miss.isTaken, samples }
}
