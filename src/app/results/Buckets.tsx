import type { VNode } from 'preact'
import type { LevelEntry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import type { PlayDetails } from '../storage/database.ts'
import { useLoad } from '../ui/useLoad.ts'
import { BucketChart } from './BucketChart.tsx'

const iconHeight = 96

const drawIcons = async (entry: LevelEntry, signal: AbortSignal): Promise<string[]> => {
    const [{ loadChosen }, { drawBucketIcons }] = await Promise.all([
        import('../level/load.ts'),
        import('../../render/bucket-icon.ts'),
    ])
    const { skin, engine } = await loadChosen({ ...entry, music: undefined }, { signal })
    const icons = engine.play ? await drawBucketIcons(skin, engine.play, iconHeight) : []
    return icons.map((canvas) => canvas.toDataURL())
}

type Props = { entry: LevelEntry; details: PlayDetails }

/** Draws a chart for each kind of note in the play. The charts do not wait for their icons. */
export const Buckets = ({ entry, details }: Props): VNode | null => {
    const icons = useLoad((signal) => drawIcons(entry, signal), []).value
    const charts = details.buckets
        .map((bucket, index) => ({
            ...bucket,
            index,
            notes: details.notes.filter((note) => note.bucket === index),
        }))
        .filter(({ notes }) => notes.length)
    if (!charts.length) return null
    return (
        <section class="stack">
            <h2>By kind of note</h2>
            <ul class="buckets">
                {charts.map(({ index, unit, windows, notes }) => (
                    <BucketChart
                        key={index}
                        title={`Note kind ${index + 1}`}
                        icon={icons?.[index]}
                        unit={words(unit)}
                        windows={windows}
                        notes={notes}
                    />
                ))}
            </ul>
        </section>
    )
}
