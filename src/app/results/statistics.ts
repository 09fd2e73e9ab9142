import type { Note } from '../../runtime/scoring/result.ts'

export type ChartedNote = Pick<Note, 'judgment' | 'accuracy' | 'time' | 'bucket' | 'bucketValue'>

/** `median` and `spread` are in milliseconds, and a late median is positive. The rest count hits. */
export type Timing = { median: number; spread: number; early: number; late: number; count: number }

export const median = (values: readonly number[]): number => {
    const sorted = values.toSorted((a, b) => a - b)
    const middle = (sorted.length - 1) / 2
    return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2
}

/**
 * Misses carry a made-up error, and notes that are only held through report exactly 0. Neither
 * says anything of the player's timing, so both are left out.
 */
export const measureTiming = (notes: readonly ChartedNote[]): Timing | undefined => {
    const errors = notes
        .filter(({ judgment, accuracy }) => judgment !== 'miss' && accuracy !== 0)
        .map(({ accuracy }) => accuracy * 1000)
        .filter(Number.isFinite)
    if (!errors.length) return undefined

    const count = errors.length
    const mean = errors.reduce((sum, error) => sum + error, 0) / count
    const spread = Math.sqrt(errors.reduce((sum, error) => sum + (error - mean) ** 2, 0) / count)
    const early = errors.filter((error) => error < 0).length
    return { median: median(errors), spread, early, late: count - early, count }
}
