import { signal } from '@preact/signals'
import { FolderOpen, Globe, Import, SearchX, Trash2 } from 'lucide-preact'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Catalog, Entry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { href } from '../routes.ts'
import { settings } from '../settings/settings.ts'
import {
    catalogsRevision,
    libraryCatalog,
    servedCatalog,
    servedRevision,
    site,
} from '../sources.ts'
import type { Play, ShelfKind } from '../storage/database.ts'
import { removeFromLibrary, shelfKinds } from '../storage/library.ts'
import { Button } from '../ui/Button.tsx'
import { Confirm } from '../ui/Dialog.tsx'
import { SearchBox } from '../ui/fields.tsx'
import { Page } from '../ui/Page.tsx'
import { Empty, Failure, Loading, Warnings } from '../ui/states.tsx'
import { notifyFailure } from '../ui/toasts.tsx'
import { useLoad, type Load } from '../ui/useLoad.ts'
import { pickImport } from './actions.ts'
import { ItemCard } from './ItemCard.tsx'
import { LevelCard } from './LevelCard.tsx'
import { arrange, sorts } from './shelf-order.ts'
import { usePlays } from './usePlays.ts'

/** Outlives the page, so that Back returns to the same search. */
const search = signal('')

type ShelfProps = {
    title: string
    source: string
    load: Load<Catalog>
    plays: Play[]
    children: ComponentChildren
}

/** `children` stand in when it has no levels. */
const Shelf = ({ title, source, load, plays, children }: ShelfProps): VNode => {
    const levels = load.value?.levels ?? []
    const rows = arrange(levels, plays, search.value, settings.sort.value)
    return (
        <section class="stack">
            <h2 class="eyebrow">{title}</h2>
            {load.state === 'loading' && <Loading label="Loading levels" />}
            {load.state === 'failed' && (
                <Failure title="These levels could not be listed" error={load.error}>
                    <Button label="Try again" onClick={load.retry} />
                </Failure>
            )}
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
    const [removing, setRemoving] = useState<{ kind: ShelfKind; entry: Entry }>()
    const items = shelfKinds.flatMap((kind) =>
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
                        <Button
                            label={`Remove ${words(item.entry.title)}`}
                            icon={Trash2}
                            look="quiet icon"
                            onClick={() => setRemoving(item)}
                        />
                    </ItemCard>
                ))}
            </ul>
            {removing && (
                <Confirm
                    title={`Remove ${words(removing.entry.title)}?`}
                    action="Remove"
                    onCancel={() => setRemoving(undefined)}
                    onConfirm={() =>
                        removeFromLibrary(removing.kind, removing.entry.name).catch(
                            (error: unknown) => notifyFailure('It was not removed', error),
                        )
                    }
                >
                    Levels that came with it keep their own copy.
                </Confirm>
            )}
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
                <select
                    aria-label="Sort by"
                    value={settings.sort.value}
                    onChange={({ currentTarget }) =>
                        settings.sort.set(sorts[currentTarget.selectedIndex]?.[0] ?? 'listed')
                    }
                >
                    {sorts.map(([value, title]) => (
                        <option key={value} value={value}>
                            {title}
                        </option>
                    ))}
                </select>
            </div>
            <Shelf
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
            </Shelf>
            <Shelf title="Your library" source="library" load={library} plays={plays}>
                <div class="invitation row spread">
                    <p class="muted prose">
                        Nothing here yet. Drop a .scp collection, a replay, a folder, or a level
                        file with its music anywhere on this page. It stays on this device and plays
                        offline.
                    </p>
                    <Button label="Browse a server" icon={Globe} href={href({ page: 'servers' })} />
                </div>
            </Shelf>
            {library.value && <OtherItems catalog={library.value} />}
        </Page>
    )
}
