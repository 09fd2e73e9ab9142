import { Play as PlayIcon } from 'lucide-preact'
import type { VNode } from 'preact'
import { modesOf, type LevelEntry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { gradeNames } from '../../runtime/scoring/result.ts'
import { formatScore } from '../format.ts'
import { href } from '../routes.ts'
import type { Play } from '../storage/database.ts'
import { Button } from '../ui/Button.tsx'
import { Cover } from '../ui/Cover.tsx'
import { MusicPreview } from './MusicPreview.tsx'

export const Rating = ({ level }: { level: LevelEntry }): VNode | null =>
    level.rating ? <span class="chip rating">Lv {level.rating}</span> : null

type Props = { source: string; entry: LevelEntry; best?: Play }

export const LevelCard = ({ source, entry, best }: Props): VNode => {
    const level = { source, name: entry.name }
    const title = words(entry.title)
    return (
        <li class="card">
            <Cover entry={entry} />
            <div class="grow">
                <h3 class="clip">
                    <a href={href({ page: 'level', level })}>{title}</a>
                </h3>
                <p class="muted clip">
                    {[entry.subtitle, entry.engine.title]
                        .flatMap((text) => (text ? words(text) : []))
                        .join(' · ')}
                </p>
                <div class="row">
                    <Rating level={entry} />
                    {best && (
                        <span
                            class="chip"
                            data-grade={best.result.grade}
                            title={gradeNames[best.result.grade]}
                        >
                            <span class="unseen">Best: {gradeNames[best.result.grade]}, </span>
                            {formatScore(best.result.arcadeScore)}
                        </span>
                    )}
                </div>
            </div>
            <div class="card-actions">
                {modesOf(entry.engine).includes('play') && (
                    <Button
                        label={`Play ${title}`}
                        icon={PlayIcon}
                        look="icon"
                        to={{ page: 'stage', level, mode: 'play' }}
                    />
                )}
                <MusicPreview level={entry} look="quiet icon" />
            </div>
        </li>
    )
}
