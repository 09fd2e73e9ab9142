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
import { Button, IconButton } from '../ui/Button.tsx'
import { useConfirm } from '../ui/Dialog.tsx'
import { Panel } from '../ui/Page.tsx'
import { notifyFailure } from '../ui/toasts.tsx'
import type { LevelProps } from './LevelGate.tsx'

const shownAtFirst = 5

/** Lists a level's best play, and then its other plays with the newest first. */
export const PlayHistory = ({ level, entry }: LevelProps): VNode => {
    const [isOpen, setOpen] = useState(false)
    const [confirmation, confirm] = useConfirm()
    const own = usePlays().filter(({ chart }) => chart === chartOf(entry))
    const best = bestOf(own)
    const plays = best ? [best, ...own.filter((play) => play !== best)] : own

    const remove = ({ id, result }: Play): void =>
        confirm({
            title: 'Delete this play?',
            text: `Its score of ${formatScore(result.arcadeScore)} and its replay cannot be brought back.`,
            action: 'Delete',
            onConfirm: () =>
                deletePlay(id).catch((error: unknown) =>
                    notifyFailure('The play was not deleted', error),
                ),
        })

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
                    <IconButton
                        label={`Watch the replay of ${date}`}
                        icon={Eye}
                        to={{ page: 'stage', level, mode: 'watch', replay: play.id }}
                    />
                )}
                {play.hasReplay && (
                    <IconButton
                        label={`Save the replay of ${date}`}
                        icon={Download}
                        onClick={() => startExportReplay(play, entry)}
                    />
                )}
                <IconButton
                    label={`Delete the play of ${date}`}
                    icon={Trash2}
                    onClick={() => remove(play)}
                />
            </li>
        )
    }

    return (
        <Panel title="Your plays">
            {plays.length ? (
                <ul class="lines">{(isOpen ? plays : plays.slice(0, shownAtFirst)).map(row)}</ul>
            ) : (
                <p class="muted">None yet. Each play is kept here with its score and its replay.</p>
            )}
            {!isOpen && plays.length > shownAtFirst && (
                <Button label={`Show all ${plays.length}`} onClick={() => setOpen(true)} />
            )}
            {confirmation}
        </Panel>
    )
}
