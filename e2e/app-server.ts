import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { writeServerFiles } from '../src/content/sources/pack.ts'
import { etude, steady } from './app-levels.ts'

export type TestServer = {
    address: string
    /** The path of each request, and the same with its query as it was sent. */
    requests: string[]
    urls: string[]
    stop(): Promise<void>
}

const advanced = {
    type: 'advanced',
    title: '#ADVANCED',
    options: [
        {
            query: 'minRating',
            name: '#RATING_MINIMUM',
            type: 'slider',
            def: 0,
            min: 0,
            max: 9,
            step: 1,
        },
    ],
}

const skin = {
    name: 'ours',
    version: 4,
    title: 'Ours',
    data: { url: '/data' },
    texture: { url: '/texture' },
}

const configuration = {
    options: [
        {
            query: 'hideDrills',
            name: 'Hide drills',
            description: 'Lists only real songs.',
            type: 'toggle',
            def: false,
        },
        {
            query: 'code',
            name: 'Access code',
            type: 'text',
            def: '',
            placeholder: 'From your club',
            limit: 12,
        },
        {
            query: 'region',
            name: '#REGION',
            type: 'select',
            def: 'all',
            values: [
                { name: 'all', title: '#ALL' },
                { name: 'jp', title: 'Japan' },
            ],
        },
        { query: 'avatar', name: '#ICON', type: 'file', def: '' },
    ],
}

/**
 * A Sonolus server with no CORS headers: five levels, two to a page. It pages by number under
 * `/numbered`, by cursor under `/cursor`, and asks for a login under `/private`. Under `/custom` it
 * has options and buttons of its own, and refuses the access code "wrong".
 */
export const startServer = async (title = 'Test Server'): Promise<TestServer> => {
    const drills = [4, 5, 6, 7].map((rating) => ({
        ...steady,
        name: `drill-${rating}`,
        title: `Drill ${rating}`,
        rating,
    }))
    const files = await writeServerFiles({ levels: [...drills, etude] })
    const read = (path: string) => JSON.parse(Buffer.from(files.get(path)!).toString())
    const items: { title: string; rating: number }[] = read('sonolus/levels/list').items

    const answer = (style: string, path: string, query: URLSearchParams): unknown => {
        if (style === 'custom' && path === 'sonolus/info') {
            const buttons = [
                { type: 'level' },
                { type: 'level', title: '#HARD:#SEPARATOR_AND:#EXPERT', infoType: 'hard ones' },
                { type: 'level', title: 'Daily level', itemName: 'etude' },
                { type: 'skin', title: '<b>Our skin</b>', itemName: 'ours' },
                { type: 'configuration' },
            ]
            const description = '#COMPOSER:#SEPARATOR_COLON:Ann\n#PREFIX_LIST:New levels every week'
            return { title, description, buttons, configuration }
        }
        if (path === 'sonolus/levels/info' && query.get('type') === 'hard ones')
            return {
                title: 'Rated 6 and up',
                quickSearchValues: 'minRating=6',
                searches: [{ ...advanced, options: [{ ...advanced.options[0], required: true }] }],
                sections: [{ title: '#POPULAR', itemType: 'level', items: items.slice(3, 4) }],
            }
        if (path === 'sonolus/skins/ours') return { item: skin }
        if (path === 'sonolus/info') return { ...read(path), title }
        if (path === 'sonolus/levels/info')
            return {
                searches: [advanced],
                sections: [{ title: '#NEWEST', itemType: 'level', items: items.slice(0, 1) }],
            }
        if (path !== 'sonolus/levels/list') return undefined
        const found = items.filter(
            (item) =>
                item.title.toLowerCase().includes(query.get('keywords') ?? '') &&
                !(query.get('hideDrills') === '1' && item.title.startsWith('Drill')) &&
                item.rating >= Number(query.get('minRating')),
        )
        const from =
            style === 'cursor' ? Number(query.get('cursor')) : Number(query.get('page')) * 2
        const paging =
            style === 'cursor'
                ? { pageCount: -1, cursor: from + 2 < found.length ? `${from + 2}` : undefined }
                : { pageCount: Math.ceil(found.length / 2) }
        const quickSearchValues =
            style === 'custom' && query.has('minRating') ? 'minRating=6' : undefined
        return { ...paging, quickSearchValues, items: found.slice(from, from + 2) }
    }

    const requests: string[] = []
    const urls: string[] = []
    const server = createServer((request, response) => {
        const { pathname, searchParams } = new URL(request.url!, 'http://localhost')
        const [, style = '', ...rest] = pathname.split('/')
        const path = rest.join('/')
        requests.push(path)
        urls.push(request.url!.slice(style.length + 2))
        if (searchParams.get('code') === 'wrong') return response.writeHead(403).end()
        if (style === 'private') return response.writeHead(401).end()
        const json = answer(style, path, searchParams)
        const body = json ? JSON.stringify(json) : files.get(path)
        return response.writeHead(body ? 200 : 404).end(body)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return {
        address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
        requests,
        urls,
        stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
    }
}
