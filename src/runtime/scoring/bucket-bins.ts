import type { BucketWindows, Note } from './result.ts'

type Hit = Pick<Note, 'judgment' | 'bucketValue'>

const isPlotted = ({ judgment, bucketValue }: Hit): boolean =>
    judgment !== 'miss' && Number.isFinite(bucketValue)

/** How far from 0 a histogram must reach to hold every window and every hit of a bucket. */
export const reachOf = (notes: readonly Hit[], windows: BucketWindows): number => {
    const edges = Object.values(windows).flat().filter(Number.isFinite)
    const values = [...edges, ...notes.filter(isPlotted).map((note) => note.bucketValue)]
    return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1
}

/** Counts the hits in equal bins from `-reach` to `reach`. Misses are left out. */
export const binsOf = (notes: readonly Hit[], reach: number, binCount: number): number[] => {
    const bins = new Array<number>(binCount).fill(0)
    for (const { bucketValue } of notes.filter(isPlotted))
        bins[Math.min(binCount - 1, Math.floor(((bucketValue / reach + 1) / 2) * binCount))]!++
    return bins
}
