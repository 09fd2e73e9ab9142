import {
    Bot,
    Bug,
    ChartNoAxesGantt,
    Check,
    Download,
    Eye,
    GraduationCap,
    Keyboard,
    Play,
    Repeat,
    Share,
    SlidersHorizontal,
    Trash2,
} from 'lucide-preact'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { modesOf } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { startExportLevel, startSaveOffline } from '../library/actions.ts'
import { Rating } from '../library/LevelCard.tsx'
import { MusicPreview } from '../library/MusicPreview.tsx'
import { replace } from '../navigation.ts'
import { modeTitles, type Route } from '../routes.ts'
import { settings } from '../settings/settings.ts'
import { catalogsRevision, isOnServer, libraryCatalog } from '../sources.ts'
import { removeFromLibrary } from '../storage/library.ts'
import { chartOf } from '../storage/plays.ts'
import { Button } from '../ui/Button.tsx'
import { Cover, Glow } from '../ui/Cover.tsx'
import { useConfirm } from '../ui/Dialog.tsx'
import { Page, Panel } from '../ui/Page.tsx'
import { notifyFailure } from '../ui/toasts.tsx'
import { useLoad } from '../ui/useLoad.ts'
import type { LevelProps } from './LevelGate.tsx'
import { PlayHistory } from './PlayHistory.tsx'
import { PracticeDialog } from './PracticeDialog.tsx'

const modeIcons = { play: Play, watch: Eye, preview: ChartNoAxesGantt, tutorial: GraduationCap }

const SaveOffline = ({ entry }: Pick<LevelProps, 'entry'>): VNode => {
    const library = useLoad(libraryCatalog, [], catalogsRevision())
    const saved = library.value?.levels.find((other) => chartOf(other) === chartOf(entry))
    const save = (): void => startSaveOffline({ levels: [entry] })
    if (!saved) return <Button label="Save offline" icon={Download} onClick={save} />
    const level = { source: 'library', name: saved.name }
    return <Button label="In your library" icon={Check} to={{ page: 'level', level }} />
}

export const LevelPage = ({ level, entry }: LevelProps): VNode => {
    const [isPractising, setPractising] = useState(false)
    const [confirmation, confirm] = useConfirm()
    const title = words(entry.title)
    const modes = modesOf(entry.engine)
    const canPlay = modes.includes('play')
    const back: Route = isOnServer(level)
        ? { page: 'server', address: level.source }
        : { page: 'library' }
    const remove = (): void =>
        confirm({
            title: `Remove ${title}?`,
            text: 'Its scores and replays are kept, and come back if you import it again.',
            action: 'Remove',
            onConfirm: () =>
                removeFromLibrary('levels', level.name).then(
                    () => replace({ page: 'library' }),
                    (error: unknown) => notifyFailure('The level was not removed', error),
                ),
        })

    return (
        <Page title={title} hasOwnHeading back={back}>
            <Glow entry={entry} />
            <div class="hero">
                <Cover entry={entry} />
                <div class="stack">
                    <p class="eyebrow">{words(entry.engine.title)}</p>
                    <h1>{title}</h1>
                    {entry.subtitle && <p class="muted">{words(entry.subtitle)}</p>}
                    <div class="row">
                        <Rating level={entry} />
                        {entry.tags?.map((tag) => (
                            <span key={tag} class="chip">
                                {words(tag)}
                            </span>
                        ))}
                    </div>
                </div>
                <div class="row">
                    {modes.map((mode) => (
                        <Button
                            key={mode}
                            label={modeTitles[mode]}
                            icon={modeIcons[mode]}
                            look={mode === 'play' ? 'primary large' : ''}
                            to={{ page: 'stage', level, mode }}
                        />
                    ))}
                    {canPlay && (
                        <Button
                            label="Bot"
                            icon={Bot}
                            to={{ page: 'stage', level, mode: 'play', bot: true }}
                        />
                    )}
                </div>
                <div class="row">
                    {canPlay && (
                        <Button
                            label="Practise"
                            icon={Repeat}
                            onClick={() => setPractising(true)}
                        />
                    )}
                    <Button
                        label="Options"
                        icon={SlidersHorizontal}
                        to={{ page: 'options', level }}
                    />
                    {canPlay && (
                        <Button label="Keys" icon={Keyboard} to={{ page: 'keys', level }} />
                    )}
                    <Button
                        label="Debug"
                        icon={Bug}
                        pressed={settings.debug.value}
                        onClick={() => settings.debug.set(!settings.debug.value)}
                    />
                </div>
            </div>
            <div class="columns">
                <PlayHistory level={level} entry={entry} />
                <Panel title="About">
                    {entry.description && <p class="prose">{words(entry.description)}</p>}
                    {entry.author && <p class="muted">Chart by {words(entry.author)}</p>}
                    <div class="row">
                        <MusicPreview level={entry} look="icon" />
                        {isOnServer(level) && <SaveOffline entry={entry} />}
                        <Button
                            label="Export"
                            icon={Share}
                            onClick={() => startExportLevel(entry)}
                        />
                        {level.source === 'library' && (
                            <Button label="Remove" icon={Trash2} look="danger" onClick={remove} />
                        )}
                    </div>
                </Panel>
            </div>
            {isPractising && (
                <PracticeDialog level={level} entry={entry} onCancel={() => setPractising(false)} />
            )}
            {confirmation}
        </Page>
    )
}
