import { Download, Eye } from 'lucide-preact'
import type { VNode } from 'preact'
import type { Entries, Kind, LevelEntry, ReplayEntry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { startOpenReplay, startSaveOffline } from '../library/actions.ts'
import { ItemCard } from '../library/ItemCard.tsx'
import { LevelCard } from '../library/LevelCard.tsx'
import { arrange } from '../library/shelf-order.ts'
import { usePlays } from '../library/usePlays.ts'
import { Button } from '../ui/Button.tsx'

type Props<K extends Kind> = { address: string; kind: K; entries: Entries[K][] }

export const EntryCards = <K extends Kind>({ address, kind, entries }: Props<K>): VNode => {
    const plays = usePlays()
    const card = (entry: Entries[K], index: number): VNode => (
        <ItemCard key={index} kind={kind} entry={entry}>
            {kind === 'replays' ? (
                <Button
                    label={`Watch ${words(entry.title)}`}
                    icon={Eye}
                    look="icon"
                    onClick={() => startOpenReplay(entry as ReplayEntry)}
                />
            ) : (
                <Button
                    label={`Save ${words(entry.title)}`}
                    icon={Download}
                    look="icon"
                    onClick={() => startSaveOffline({ [kind]: [entry] })}
                />
            )}
        </ItemCard>
    )
    return (
        <ul class="cards">
            {kind === 'levels'
                ? arrange(entries as LevelEntry[], plays).map(({ entry, best }, index) => (
                      <LevelCard key={index} source={address} entry={entry} best={best} />
                  ))
                : entries.map(card)}
        </ul>
    )
}
