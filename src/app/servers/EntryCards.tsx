import { Download, Eye } from 'lucide-preact'
import type { VNode } from 'preact'
import type { Entries, Kind, LevelEntry, ReplayEntry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { startOpenReplay, startSaveOffline } from '../library/actions.ts'
import { ItemCard } from '../library/ItemCard.tsx'
import { LevelCard } from '../library/LevelCard.tsx'
import { listLevels } from '../library/level-list.ts'
import { usePlays } from '../library/usePlays.ts'
import { Button } from '../ui/Button.tsx'

type Props<K extends Kind> = { address: string; kind: K; entries: Entries[K][] }

export const EntryCards = <K extends Kind>({ address, kind, entries }: Props<K>): VNode => {
    const plays = usePlays()
    const card = (entry: Entries[K], index: number): VNode => {
        const [verb, icon, onClick] =
            kind === 'replays'
                ? ['Watch', Eye, () => startOpenReplay(entry as ReplayEntry)]
                : ['Save', Download, () => startSaveOffline({ [kind]: [entry] })]
        const label = `${verb} ${words(entry.title)}`
        return (
            <ItemCard key={index} kind={kind} entry={entry}>
                <Button label={label} icon={icon} look="icon" onClick={onClick} />
            </ItemCard>
        )
    }
    return (
        <ul class="cards">
            {kind === 'levels'
                ? listLevels(entries as LevelEntry[], plays).map(({ entry, best }, index) => (
                      <LevelCard key={index} source={address} entry={entry} best={best} />
                  ))
                : entries.map(card)}
        </ul>
    )
}
