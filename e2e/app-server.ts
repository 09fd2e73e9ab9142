import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { writeServerFiles } from '../src/content/pack.ts'
import { etude, steady } from './app-levels.ts'

export type TestServer = { address: string; requests: string[]; stop(): Promise<void> }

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

/**
 * A Sonolus server with no CORS headers: five levels, two to a page. It pages by number under
 * `/numbered`, by cursor under `/cursor`, and asks for a login under `/private`.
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
                item.rating >= Number(query.get('minRating')),
        )
        const from =
            style === 'cursor' ? Number(query.get('cursor')) : Number(query.get('page')) * 2
        const paging =
            style === 'cursor'
                ? { pageCount: -1, cursor: from + 2 < found.length ? `${from + 2}` : undefined }
                : { pageCount: Math.ceil(found.length / 2) }
        return { ...paging, items: found.slice(from, from + 2) }
    }

    const requests: string[] = []
    const server = createServer((request, response) => {
        const { pathname, searchParams } = new URL(request.url!, 'http://localhost')
        const [, style = '', ...rest] = pathname.split('/')
        const path = rest.join('/')
        requests.push(path)
        if (style === 'private') return response.writeHead(401).end()
        const json = answer(style, path, searchParams)
        const body = json ? JSON.stringify(json) : files.get(path)
        return response.writeHead(body ? 200 : 404).end(body)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return {
        address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
        requests,
        stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
    }
}
