import { withUnit } from '../../content/text.ts'
import { binsOf, reachOf } from '../../runtime/scoring/bucket-bins.ts'
import type { BucketWindows, Judgment } from '../../runtime/scoring/result.ts'
import { finiteOrZero } from '../../runtime/scoring/score.ts'
import type { PlaySession } from '../../runtime/session.ts'

/** The values of the notes that were hit in one bucket, counted in equal bins by judgment. */
export type Histogram = {
    bucket: number
    archetypes: string[]
    unit: string
    windows: BucketWindows
    from: number
    to: number
    bins: Record<Exclude<Judgment, 'miss'>, number[]>
}

/** The count is odd, so that one bin is centred on zero. */
const binCount = 31

export const histogramsOf = ({ notes, bucketWindows, data }: PlaySession): Histogram[] =>
    bucketWindows.flatMap((given, bucket) => {
        const hits = notes.filter((note) => note.bucket === bucket && note.judgment !== 'miss')
        if (hits.length === 0) return []
        const window = (name: keyof BucketWindows) =>
            given[name].map(finiteOrZero) as [number, number]
        const windows = { perfect: window('perfect'), great: window('great'), good: window('good') }
        const reach = reachOf(hits, windows)
        const hitsOf = (judgment: Judgment) => hits.filter((hit) => hit.judgment === judgment)
        const bins = (judgment: Judgment): number[] => binsOf(hitsOf(judgment), reach, binCount)
        return {
            bucket,
            archetypes: [...new Set(hits.map(({ archetype }) => archetype))],
            unit: withUnit(0, data.buckets[bucket]!.unit).replace('0', '').trim(),
            windows,
            from: -reach,
            to: reach,
            bins: { perfect: bins('perfect'), great: bins('great'), good: bins('good') },
        }
    })
