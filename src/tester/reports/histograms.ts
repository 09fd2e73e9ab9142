import { withUnit } from '../../content/text.ts'
import type { BucketWindows, Judgment } from '../../runtime/result.ts'
import { finite } from '../../runtime/score.ts'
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

/** Odd, so that symmetrical windows have a bin centred on zero. */
const binCount = 31

export const histogramsOf = ({ notes, bucketWindows, data }: PlaySession): Histogram[] =>
    bucketWindows.flatMap((given, bucket) => {
        const hits = notes.filter((note) => note.bucket === bucket && note.judgment !== 'miss')
        if (hits.length === 0) return []
        const window = (name: keyof BucketWindows) => given[name].map(finite) as [number, number]
        const windows = { perfect: window('perfect'), great: window('great'), good: window('good') }
        const values = [...Object.values(windows).flat(), ...hits.map((note) => note.bucketValue)]
        const reach = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1

        const binsOf = (judgment: Judgment): number[] => {
            const bins = new Array<number>(binCount).fill(0)
            for (const note of hits.filter((hit) => hit.judgment === judgment))
                bins[
                    Math.min(
                        binCount - 1,
                        Math.floor(((note.bucketValue / reach + 1) / 2) * binCount),
                    )
                ]!++
            return bins
        }
        return {
            bucket,
            archetypes: [...new Set(hits.map(({ archetype }) => archetype))],
            unit: withUnit(0, data.buckets[bucket]!.unit).replace('0', '').trim(),
            windows,
            from: -reach,
            to: reach,
            bins: { perfect: binsOf('perfect'), great: binsOf('great'), good: binsOf('good') },
        }
    })
