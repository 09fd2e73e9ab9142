import type { BucketWindows, Note } from '../../runtime/result.ts'

export type Hit = Pick<Note, 'judgment' | 'accuracy' | 'time' | 'bucket' | 'bucketValue'>

/** In milliseconds, positive when late. */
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
export const measureTiming = (notes: readonly Hit[]): Timing | undefined => {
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

export type Histogram = { min: number; max: number; bins: number[] }

/** The hits over a range that is centred on 0 and holds every window and every hit. */
export const histogram = (
    notes: readonly Hit[],
    windows: BucketWindows,
    size: number,
): Histogram => {
    const values = notes
        .filter(({ judgment }) => judgment !== 'miss')
        .map(({ bucketValue }) => bucketValue)
        .filter(Number.isFinite)
    const reach =
        [...Object.values(windows).flat().filter(Number.isFinite), ...values].reduce(
            (most, value) => Math.max(most, Math.abs(value)),
            0,
        ) || 1
    const bins = Array.from({ length: size }, () => 0)
    for (const value of values) {
        const bin = Math.min(size - 1, Math.floor(((value + reach) / (2 * reach)) * size))
        bins[bin] = (bins[bin] ?? 0) + 1
    }
    return { min: -reach, max: reach, bins }
}
