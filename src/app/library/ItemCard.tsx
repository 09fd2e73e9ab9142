import type { ComponentChildren, VNode } from 'preact'
import type { Entry, Kind } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import { Cover } from '../ui/Cover.tsx'

export const kindTitles: Record<Kind, string> = {
    levels: 'Level',
    engines: 'Engine',
    skins: 'Skin',
    effects: 'Sound set',
    particles: 'Particle set',
    backgrounds: 'Background',
    replays: 'Replay',
}

type Props = { kind: Kind; entry: Entry; children: ComponentChildren }

export const ItemCard = ({ kind, entry, children }: Props): VNode => (
    <li class="card">
        <Cover entry={entry} />
        <div class="grow">
            <h3 class="clip">{words(entry.title)}</h3>
            <p class="muted clip">{words(entry.subtitle || entry.author || '')}</p>
            <div class="row">
                <span class="chip">{kindTitles[kind]}</span>
            </div>
        </div>
        {children}
    </li>
)
