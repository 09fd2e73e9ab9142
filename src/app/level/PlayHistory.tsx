import { Download, Eye, Trash2 } from 'lucide-preact'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { modesOf } from '../../content/catalog.ts'
import { gradeNames } from '../../runtime/scoring/result.ts'
import { formatDate, formatScore, playKindTitles } from '../format.ts'
import { startExportReplay } from '../library/actions.ts'
import { usePlays } from '../library/usePlays.ts'
import { href } from '../routes.ts'
import type { Play } from '../storage/database.ts'
import { bestOf, chartOf, deletePlay } from '../storage/plays.ts'
import { Button } from '../ui/Button.tsx'
import { Confirm } from '../ui/Dialog.tsx'
import { Panel } from '../ui/Page.tsx'
import { notifyFailure } from '../ui/toasts.tsx'
import type { LevelProps } from './LevelGate.tsx'

const atFirst = 5

/** The best play, then the others from the latest back. */
export const PlayHistory = ({ level, entry }: LevelProps): VNode => {
    const [isOpen, setOpen] = useState(false)
    const [deleting, setDeleting] = useState<Play>()
    const own = usePlays().filter(({ chart }) => chart === chartOf(entry))
    const best = bestOf(own)
    const plays = best ? [best, ...own.filter((play) => play !== best)] : own

    const row = (play: Play): VNode => {
        const date = formatDate(play.playedAt)
        const notes = [
            play === best && 'Best',
            playKindTitles[play.kind],
            play.changedOptions.length > 0 && 'Changed options',
            date,
        ]
        return (
            <li key={play.id}>
                <a class="grow" href={href({ page: 'results', level, play: play.id })}>
                    <span class="row">
                        <strong>{formatScore(play.result.arcadeScore)}</strong>
                        <span class="chip" data-grade={play.result.grade}>
                            {gradeNames[play.result.grade]}
                        </span>
                    </span>
                    <small class="muted">{notes.filter(Boolean).join(' · ')}</small>
                </a>
                {play.hasReplay && modesOf(entry.engine).includes('watch') && (
                    <Button
                        label={`Watch the replay of ${date}`}
                        icon={Eye}
                        look="quiet icon"
                        href={href({ page: 'stage', level, mode: 'watch', replay: play.id })}
                    />
                )}
                {play.hasReplay && (
                    <Button
                        label={`Save the replay of ${date}`}
                        icon={Download}
                        look="quiet icon"
                        onClick={() => startExportReplay(play, entry)}
                    />
                )}
                <Button
                    label={`Delete the play of ${date}`}
                    icon={Trash2}
                    look="quiet icon"
                    onClick={() => setDeleting(play)}
                />
            </li>
        )
    }

    return (
        <Panel title="Your plays">
            {plays.length ? (
                <ul class="lines">{(isOpen ? plays : plays.slice(0, atFirst)).map(row)}</ul>
            ) : (
                <p class="muted">None yet. Each play is kept here with its score and its replay.</p>
            )}
            {!isOpen && plays.length > atFirst && (
                <Button label={`Show all ${plays.length}`} onClick={() => setOpen(true)} />
            )}
            {deleting && (
                <Confirm
                    title="Delete this play?"
                    action="Delete"
                    onCancel={() => setDeleting(undefined)}
                    onConfirm={() =>
                        deletePlay(deleting.id).catch((error: unknown) =>
                            notifyFailure('The play was not deleted', error),
                        )
                    }
                >
                    Its score of {formatScore(deleting.result.arcadeScore)} and its replay cannot be
                    brought back.
                </Confirm>
            )}
        </Panel>
    )
}
