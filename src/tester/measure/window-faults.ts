import type { BucketWindows } from '../../runtime/scoring/result.ts'
import type { Fault } from './fault.ts'
import { flickSeconds } from './pace.ts'
import { isHit, type Probe } from './probe.ts'
import { edgesOf, grades, rankOf, sides, tryWhen, type MeasuredSide, type Side } from './windows.ts'

export type MeasuredWindows = Record<Side, MeasuredSide>

/** Edges that differ by fewer seconds than this agree. Buckets are rounded to milliseconds. */
const slack = 0.003

/**
 * The seconds by which the outermost edge may be off. An engine may need a frame in which to
 * judge before the note is missed, and a flick at the bot's own pace has to be finished by then.
 */
const outerSlack = { frame: 0.02, flick: flickSeconds }

const titled = (word: string): string => word[0]!.toUpperCase() + word.slice(1)
const ms = (seconds: number): string => `${Math.round(seconds * 1000) + 0} ms`

const fault = (cause: string, message: string): Fault => ({
    code: 'window-mismatch',
    cause,
    message,
})

/** Finds a grade that is earned farther from the note's time than a worse one. */
const unnested = ({ samples }: MeasuredSide, side: Side): Fault[] => {
    for (const near of samples.filter(({ isTaken }) => !isTaken)) {
        const far = samples.find(
            (each) =>
                each.shift > near.shift &&
                each.distance > near.distance + slack &&
                rankOf(each) < rankOf(near),
        )
        if (!far) continue
        const message = `the windows do not nest: a touch ${ms(near.distance)} ${side} is a ${titled(near.judgment)}, but one ${ms(far.distance)} ${side} is a ${titled(far.judgment)}`
        return [fault(`unnested ${side}`, message)]
    }
    return []
}

/** A window of 0 to 0 says that the grade is not used. */
const unnestedInBucket = (shown: BucketWindows, bucket: number, side: Side): Fault[] => {
    const reach = edgesOf(shown, side)
    const own = grades.map((grade) => (side === 'early' ? -shown[grade][0] : shown[grade][1]))
    const rank = grades.findIndex(
        (grade, i) => shown[grade].some(Boolean) && own[i]! < reach[i]! - slack,
    )
    if (rank < 0) return []
    const message = `the windows of bucket ${bucket} do not nest: on the ${side} side ${titled(grades[rank]!)} ends at ${ms(own[rank]!)}, and a better grade at ${ms(reach[rank]!)}`
    return [fault(`unnested ${side}`, message)]
}

/** Lists the grades, by rank, whose edge on one side is not where the bucket shows it. */
const differingRanks = (
    { specimen, manner }: Probe,
    { edges, isOpen }: MeasuredSide,
    shown: number[],
    side: Side,
): number[] => {
    const { lands, finish } = specimen.action.gesture
    const outermost = edges.at(-1)!
    // A note that takes a resting finger may wait for its own time before it looks for one, or may
    // count an early one as on time.
    const isWaiting = side === 'early' && finish === 'stay' && !lands
    if (isWaiting && outermost < slack) return []
    const ranks = isWaiting && edges[0] === outermost ? [grades.length - 1] : [...grades.keys()]
    return ranks.filter((rank) => {
        const isOuter = edges[rank] === outermost
        const shortfall = shown[rank]! - edges[rank]!
        if (isOuter && isOpen && shortfall > 0) return false
        const isLast = isOuter && (shortfall > 0 || shown[rank] === shown.at(-1))
        if (!isLast || (lands && finish === 'stay')) return Math.abs(shortfall) > slack
        const isSlow = finish === 'flick' && manner.pace === 'own'
        return Math.abs(shortfall) > outerSlack[isSlow ? 'flick' : 'frame']
    })
}

const listed = (texts: string[]): string => new Intl.ListFormat('en-GB').format(texts)

/** Says how one side differs from the bucket's, if it does. */
const differenceOn = (probe: Probe, measured: MeasuredSide, shown: BucketWindows, side: Side) => {
    const expected = edgesOf(shown, side)
    const { edges, isOpen } = measured
    const ranks = differingRanks(probe, measured, expected, side)
    const [first] = ranks
    if (first === undefined) return undefined
    const names = listed(ranks.map((rank) => titled(grades[rank]!)))
    const timesOf = (all: number[]) => listed([...new Set(ranks.map((rank) => ms(all[rank]!)))])
    const where = isOpen && edges[first] === edges.at(-1) ? 'beyond' : 'at'
    return {
        side,
        way: edges[first]! < expected[first]! ? 'short' : 'long',
        real: `${names} ${ranks.length > 1 ? 'end' : 'ends'} ${where} ${timesOf(edges)}`,
        stated: timesOf(expected),
    }
}

/** Compares the windows that were measured with each other, and with those that the bucket shows. */
export const windowFault = (
    probe: Probe,
    measured: MeasuredWindows,
    shown: BucketWindows | undefined,
    bucket: number,
): Fault | undefined => {
    const [nesting] = sides.flatMap((side) => unnested(measured[side], side))
    if (!shown || nesting) return nesting
    const all = sides.flatMap((side) => differenceOn(probe, measured[side], shown, side) ?? [])
    if (all.length === 0) return sides.flatMap((side) => unnestedInBucket(shown, bucket, side))[0]
    const texts = all.map(({ real, stated }) => `${real}, but bucket ${bucket} shows ${stated}`)
    const message =
        texts[0] === texts[1]
            ? `on both sides ${texts[0]}`
            : all.map(({ side }, i) => `on the ${side} side ${texts[i]}`).join('; ')
    // The late side names the cause, since not every note leaves room to probe the early one.
    const { side, way } = all.at(-1)!
    return fault(`${side} ${way}`, message)
}

/** A quick test of another note of a kind: whether it is hit halfway to each edge of the first's. */
export const isHitHalfway = (probe: Probe, measured: MeasuredWindows): boolean =>
    [-measured.early.edges.at(-1)! / 2, measured.late.edges.at(-1)! / 2].every(
        (lateness) => lateness < probe.range[0] || isHit(tryWhen(probe, lateness).note),
    )
