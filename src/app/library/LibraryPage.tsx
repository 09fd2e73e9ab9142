import { signal } from '@preact/signals'
import { FolderOpen, Globe, Import, SearchX, Trash2 } from 'lucide-preact'
import type { ComponentChildren, VNode } from 'preact'
import type { Catalog, Entry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { settings } from '../settings/settings.ts'
import {
    catalogsRevision,
    libraryCatalog,
    servedCatalog,
    servedRevision,
    site,
} from '../sources.ts'
import type { Play, StoredKind } from '../storage/database.ts'
import { removeFromLibrary, storedKinds } from '../storage/library.ts'
import { Button, IconButton } from '../ui/Button.tsx'
import { useConfirm } from '../ui/Dialog.tsx'
import { Dropdown, SearchBox } from '../ui/fields.tsx'
import { Page } from '../ui/Page.tsx'
import { Empty, LoadStatus, Warnings } from '../ui/states.tsx'
import { notifyFailure } from '../ui/toasts.tsx'
import { useLoad, type Load } from '../ui/useLoad.ts'
import { pickImport } from './actions.ts'
import { ItemCard } from './ItemCard.tsx'
import { LevelCard } from './LevelCard.tsx'
import { listLevels, sorts } from './level-list.ts'
import { usePlays } from './usePlays.ts'

/** This is kept outside the page, so that Back returns to the same search. */
const search = signal('')

type LevelSectionProps = {
    title: string
    source: string
    load: Load<Catalog>
    plays: Play[]
    children: ComponentChildren
}

/** Lists the levels of one source. `children` are shown instead if it has none. */
const LevelSection = ({ title, source, load, plays, children }: LevelSectionProps): VNode => {
    const levels = load.value?.levels ?? []
    const rows = listLevels(levels, plays, search.value, settings.sort.value)
    return (
        <section class="stack">
            <h2 class="eyebrow">{title}</h2>
            <LoadStatus
                load={load}
                label="Loading levels"
                failure="These levels could not be listed"
            />
            {load.value && !levels.length && children}
            {levels.length > 0 && !rows.length && (
                <p class="muted" role="status">
                    None of these match “{search.value}”.
                </p>
            )}
            {rows.length > 0 && (
                <ul class="cards">
                    {rows.map(({ entry, best }) => (
                        <LevelCard key={entry.name} source={source} entry={entry} best={best} />
                    ))}
                </ul>
            )}
            <Warnings messages={load.value?.warnings.map(({ message }) => message) ?? []} />
        </section>
    )
}

const OtherItems = ({ catalog }: { catalog: Catalog }): VNode | null => {
    const [confirmation, confirm] = useConfirm()
    const remove = (kind: StoredKind, { name, title }: Entry): void =>
        confirm({
            title: `Remove ${words(title)}?`,
            text: 'Levels that came with it keep their own copy.',
            action: 'Remove',
            onConfirm: () =>
                removeFromLibrary(kind, name).catch((error: unknown) =>
                    notifyFailure('It was not removed', error),
                ),
        })
    const items = storedKinds.flatMap((kind) =>
        kind === 'levels' ? [] : catalog[kind].map((entry) => ({ kind, entry })),
    )
    if (!items.length) return null
    return (
        <section class="stack">
            <h2 class="eyebrow">Your engines, skins and effects</h2>
            <p class="muted">
                Choose skins, sounds, particles and backgrounds in a level’s options.
            </p>
            <ul class="cards">
                {items.map((item) => (
                    <ItemCard key={`${item.kind}/${item.entry.name}`} {...item}>
                        <IconButton
                            label={`Remove ${words(item.entry.title)}`}
                            icon={Trash2}
                            onClick={() => remove(item.kind, item.entry)}
                        />
                    </ItemCard>
                ))}
            </ul>
            {confirmation}
        </section>
    )
}

export const LibraryPage = (): VNode => {
    const served = useLoad(servedCatalog, [], servedRevision.value)
    const library = useLoad(libraryCatalog, [], catalogsRevision())
    const hasSources = useLoad(site, []).value?.hasSources
    const plays = usePlays()

    const actions = (
        <>
            <Button label="Import files" icon={Import} onClick={() => pickImport('files')} />
            <Button
                label="Import a folder"
                icon={FolderOpen}
                look="icon"
                onClick={() => pickImport('folder')}
            />
        </>
    )
    return (
        <Page title="Levels" actions={actions}>
            <div class="row" role="search">
                <SearchBox
                    label="Search levels"
                    value={search.value}
                    onChange={(text) => (search.value = text)}
                />
                <Dropdown
                    aria-label="Sort by"
                    choices={sorts}
                    value={settings.sort.value}
                    onChange={settings.sort.set}
                />
            </div>
            <LevelSection
                title={hasSources ? 'From your sources' : 'Included'}
                source="served"
                load={served}
                plays={plays}
            >
                <Empty
                    icon={SearchX}
                    title="No levels"
                    text="The sources that this site serves hold no level. Name a level file after its engine on the command line."
                />
            </LevelSection>
            <LevelSection title="Your library" source="library" load={library} plays={plays}>
                <div class="invitation row spread">
                    <p class="muted prose">
                        Nothing here yet. Drop a .scp collection, a replay, a folder, or a level
                        file with its music anywhere on this page. It stays on this device and plays
                        offline.
                    </p>
                    <Button label="Browse a server" icon={Globe} to={{ page: 'servers' }} />
                </div>
            </LevelSection>
            {library.value && <OtherItems catalog={library.value} />}
        </Page>
    )
}
