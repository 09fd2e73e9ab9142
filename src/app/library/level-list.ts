import type { LevelEntry } from '../../content/catalog.ts'
import { words } from '../../content/text.ts'
import type { Play } from '../storage/database.ts'
import { bestOf, chartOf } from '../storage/plays.ts'

export const sorts = [
    ['listed', 'As listed'],
    ['title', 'Title'],
    ['rating', 'Difficulty'],
    ['best', 'Best score'],
    ['played', 'Last played'],
] as const

type ListedLevel = { entry: LevelEntry; best: Play | undefined; playedAt: number }

const byTitle = new Intl.Collator(undefined, { numeric: true })

const orders: Record<(typeof sorts)[number][0], (a: ListedLevel, b: ListedLevel) => number> = {
    listed: () => 0,
    title: (a, b) => byTitle.compare(words(a.entry.title), words(b.entry.title)),
    rating: (a, b) => (a.entry.rating ?? 0) - (b.entry.rating ?? 0),
    best: (a, b) => (b.best?.result.arcadeScore ?? -1) - (a.best?.result.arcadeScore ?? -1),
    played: (a, b) => b.playedAt - a.playedAt,
}

/** Case, accents and character width make no difference to a search. */
const fold = (text: string): string =>
    text
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .toLowerCase()

const searchText = ({ title, subtitle, author, engine, tags = [] }: LevelEntry): string =>
    fold(
        [title, subtitle, author, engine.title, ...tags].map((text) => words(text ?? '')).join(' '),
    )

/** Sorts the levels that match every word of `search`. `plays` must be listed newest first. */
export const listLevels = (
    levels: readonly LevelEntry[],
    plays: readonly Play[],
    search = '',
    sort: keyof typeof orders = 'listed',
): ListedLevel[] => {
    const terms = fold(search).split(/\s+/)
    const byChart = new Map<string, Play[]>()
    for (const play of plays) byChart.set(play.chart, [...(byChart.get(play.chart) ?? []), play])
    return levels
        .filter((entry) => {
            const text = searchText(entry)
            return terms.every((term) => text.includes(term))
        })
        .map((entry) => {
            const own = byChart.get(chartOf(entry)) ?? []
            return { entry, best: bestOf(own), playedAt: own[0]?.playedAt ?? 0 }
        })
        .toSorted(orders[sort])
}
