import type { VNode } from 'preact'
import type { Kind } from '../../content/catalog.ts'
import type { Server, ServerInfo } from '../../content/server.ts'
import { words } from '../../content/text.ts'
import { kindTitles } from '../library/ItemCard.tsx'
import { go } from '../navigation.ts'
import { href, type Route } from '../routes.ts'
import { connectTo } from '../sources.ts'
import { Button } from '../ui/Button.tsx'
import { Page } from '../ui/Page.tsx'
import { Failure, Loading } from '../ui/states.tsx'
import { useLoad } from '../ui/useLoad.ts'
import { EntryCards } from './EntryCards.tsx'
import { SearchBar } from './SearchBar.tsx'
import { ServerList } from './ServerList.tsx'
import { savedServer } from './servers.ts'

type ServerRoute = Extract<Route, { address: string }>

const Item = ({ server, kind, name }: { server: Server; kind: Kind; name: string }): VNode => {
    const load = useLoad((signal) => server.entry(kind, name, { signal }), [])
    if (load.state === 'loading') return <Loading label="Loading" />
    if (load.state === 'ready')
        return <EntryCards address={server.address} kind={kind} entries={[load.value]} />
    return (
        <Failure title="This item could not be opened" error={load.error}>
            <Button label="Try again" onClick={load.retry} />
        </Failure>
    )
}

const Contents = ({
    route,
    server,
    info,
}: {
    route: ServerRoute
    server: Server
    info: ServerInfo
}): VNode => {
    const { address } = server
    const kinds = info.kinds.toSorted((a, b) => +(b === 'levels') - +(a === 'levels'))
    const kind = route.kind ?? kinds[0] ?? 'levels'
    // Where the sections are missing or broken, the plain list takes their place.
    const overview = useLoad((signal) => server.overview(kind, { signal }), [])
    const sections = overview.value?.sections.filter(({ entries }) => entries.length) ?? []
    const list = (kind: Kind, query = ''): Route => ({ page: 'list', address, kind, query })
    const query = route.page === 'list' ? route.query : ''

    const body = (): VNode => {
        if (route.page === 'item') return <Item server={server} kind={kind} name={route.name} />
        if (route.page === 'server' && overview.state === 'loading')
            return <Loading label={`Loading ${kind}`} />
        if (route.page === 'list' || !sections.length)
            return <ServerList server={server} kind={kind} query={query} />
        return (
            <>
                {sections.map((section, index) => (
                    <section key={index} class="stack">
                        <div class="row spread">
                            <h2 class="eyebrow">{words(section.title)}</h2>
                            {section.query && (
                                <Button
                                    label="More"
                                    look="quiet"
                                    href={href(list(section.kind, section.query))}
                                />
                            )}
                        </div>
                        <EntryCards
                            address={address}
                            kind={section.kind}
                            entries={section.entries}
                        />
                    </section>
                ))}
                <div class="row pager">
                    <Button label={`All ${kind}`} href={href(list(kind))} />
                </div>
            </>
        )
    }

    return (
        <>
            {route.page === 'server' && info.description && (
                <p class="muted prose">{words(info.description)}</p>
            )}
            {route.page === 'server' && info.hasLogin && (
                <p class="notice">
                    This server has a login, which only the official Sonolus app can use. You see
                    what it shows to guests.
                </p>
            )}
            {kinds.length > 1 && (
                <nav class="tabs" aria-label="Sections">
                    {kinds.map((other) => (
                        <a
                            key={other}
                            class="chip"
                            href={href({ page: 'server', address, kind: other })}
                            aria-current={other === kind ? 'true' : undefined}
                        >
                            {kindTitles[other]}s
                        </a>
                    ))}
                </nav>
            )}
            <SearchBar
                label={`Search ${kind}`}
                query={query}
                forms={overview.value?.searches ?? []}
                onSearch={(query) => go(list(kind, query))}
            />
            {body()}
        </>
    )
}

/** Asked once for each visit to the site, since every page of a server shows it. */
const infos = new Map<string, ServerInfo>()

export const ServerPage = ({ route }: { route: ServerRoute }): VNode => {
    const { address } = route
    const load = useLoad(async (signal) => {
        const server = await connectTo(address)
        const info = infos.get(address) ?? (await server.info({ signal }))
        infos.set(address, info)
        const saved = savedServer(address)
        if (saved.value && saved.value.title !== info.title)
            saved.set({ address, title: info.title })
        return { server, info }
    }, [])

    return (
        <Page
            title={words(load.value?.info.title ?? savedServer(address).value?.title ?? address)}
            back={{ page: 'servers' }}
        >
            {load.state === 'loading' && <Loading label={`Contacting ${address}`} />}
            {load.state === 'failed' && (
                <Failure title="This server could not be opened" error={load.error}>
                    <Button label="Try again" onClick={load.retry} />
                    <Button label="Your library" href={href({ page: 'library' })} />
                </Failure>
            )}
            {load.value && <Contents route={route} {...load.value} />}
        </Page>
    )
}
