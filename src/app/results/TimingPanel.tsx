import type { VNode } from 'preact'
import type { LevelEntry } from '../../content/catalog.ts'
import { formatMs } from '../format.ts'
import { clampOffset, levelOffset, settings } from '../settings/settings.ts'
import type { PlayDetails } from '../storage/database.ts'
import { Button } from '../ui/Button.tsx'
import { Panel } from '../ui/Page.tsx'
import { Figure } from './Figure.tsx'
import { measureTiming } from './statistics.ts'
import { TimingChart } from './TimingChart.tsx'

/** With fewer hits, or a smaller error, a correction would follow chance. */
const fewestHits = 8
const smallestMs = 3

type Props = { entry: LevelEntry; details: PlayDetails }

/** Each button sets offsets relative to those of the play, so pressing again cannot add up. */
const Correction = ({ entry, details, median }: Props & { median: number }): VNode => {
    const level = levelOffset(entry)
    const set = (input: number, own: number): void => {
        settings.inputOffset.set(input)
        level.set(own)
    }
    const button = (label: string, input: number, own: number): VNode => {
        const isOn = settings.inputOffset.value === input && level.value === own
        return (
            <Button
                label={label}
                pressed={isOn}
                onClick={() =>
                    isOn ? set(details.inputOffset, details.levelOffset) : set(input, own)
                }
            />
        )
    }
    return (
        <div class="row spread">
            <p role="status">
                You were typically {Math.abs(median)} ms {median > 0 ? 'late' : 'early'}.{' '}
                <span class="muted">
                    Input offset {formatMs(settings.inputOffset.value)}, this level{' '}
                    {formatMs(level.value)}.
                </span>
            </p>
            <div class="row">
                {button(
                    'Correct for all levels',
                    clampOffset(details.inputOffset + median),
                    details.levelOffset,
                )}
                {button(
                    'Correct for this level',
                    details.inputOffset,
                    clampOffset(details.levelOffset + median),
                )}
            </div>
        </div>
    )
}

export const TimingPanel = ({
    entry,
    details,
    canCorrect,
}: Props & { canCorrect: boolean }): VNode => {
    const timing = measureTiming(details.notes)
    const median = Math.round(timing?.median ?? 0)
    return (
        <Panel title="Timing">
            {timing && (
                <dl class="figures">
                    <Figure title="Median error" value={formatMs(median)} />
                    <Figure title="Spread" value={`± ${Math.round(timing.spread)} ms`} />
                    <Figure title="Early" value={`${timing.early}`} />
                    <Figure title="Late" value={`${timing.late}`} />
                </dl>
            )}
            <TimingChart notes={details.notes} />
            {canCorrect &&
                timing &&
                timing.count >= fewestHits &&
                Math.abs(median) >= smallestMs && (
                    <Correction entry={entry} details={details} median={median} />
                )}
        </Panel>
    )
}
