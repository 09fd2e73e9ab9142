import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { reasonToRefuse } from './http.ts'
import { createRelay } from './relay.ts'

const server = 'https://songs.invalid/s'
const list = {
    items: [{ bgm: { url: 'https://cdn.invalid/song' }, data: { url: 'http://10.0.0.1/data' } }],
}

/** The relay on loopback, with stand-ins for all that lies behind it. */
const startRelay = async (options) => {
    const sent = []
    const transport = {
        resolve: async () => [{ address: '93.184.216.34', family: 4 }],
        get: async (url) => {
            sent.push(url.href)
            if (url.pathname.endsWith('info')) return new Response(null, { status: 401 })
            return url.pathname.endsWith('list') ? Response.json(list) : new Response('<script>')
        },
    }
    const relay = createRelay({ servers: [], canAdd: true, ...options, transport })
    const http = createServer((request, response) =>
        relay(request, response, new URL(request.url, 'http://localhost')),
    )
    await once(http.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => http.close().closeAllConnections())
    const call = (path, query, init) =>
        fetch(`http://127.0.0.1:${http.address().port}/${path}?${new URLSearchParams(query)}`, {
            headers: { 'judgeline-relay': '1' },
            ...init,
        })
    return {
        sent,
        get: (url, init?) => call('relay', { server, url }, init),
        add: () => call('relay/servers', { server }, { method: 'POST' }),
    }
}

test('relays for a server only once it is added', async () => {
    const { get, add } = await startRelay()
    expect((await get(`${server}/sonolus/levels/list`)).status).toBe(403)
    await add()
    expect(await (await get(`${server}/sonolus/levels/list?page=0`)).json()).toEqual(list)
    expect((await get(`${server}/sonolus/info`)).status).toBe(401)
})

test('when others can open the page, it cannot add a server', async () => {
    const { get, add, sent } = await startRelay({ canAdd: false })
    expect([(await add()).status, (await get(`${server}/sonolus/levels/list`)).status]).toEqual([
        403, 403,
    ])
    expect(sent).toEqual([])
})

test('relays a resource only once an item lists it, never as a page, and never a private one', async () => {
    const { get, sent } = await startRelay({ servers: [server] })
    expect((await get('https://cdn.invalid/song')).status).toBe(403)
    await get(`${server}/sonolus/levels/list`)
    const song = await get('https://cdn.invalid/song')
    expect([await song.text(), song.headers.get('content-type')]).toEqual([
        '<script>',
        'application/octet-stream',
    ])
    expect(await (await get('http://10.0.0.1/data')).text()).toContain('private address')
    expect(sent).toEqual([`${server}/sonolus/levels/list`, 'https://cdn.invalid/song'])
})

test('relays no other path, method or caller', async () => {
    const { get, sent } = await startRelay({ servers: [server] })
    const answers = await Promise.all([
        ...[
            '/admin',
            '/sonolus/authenticate',
            '/sonolus/levels/../../admin',
            '/sonolus/levels/..%2f..%2fadmin',
            'x/sonolus/info',
        ].map((path) => get(server + path)),
        get('not a URL'),
        get(`${server}/sonolus/info`, { headers: {} }),
        get(`${server}/sonolus/info`, { method: 'POST' }),
    ])
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403, 403, 405])
    expect(sent).toEqual([])
})

test.each([
    [true, { host: 'localhost:1', origin: 'http://localhost:1' }],
    [true, { host: '127.0.0.1:1', 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }],
    [true, { host: '192.168.0.2:1' }, '0.0.0.0'],
    [false, { host: '192.168.0.2:1' }],
    [false, { host: 'rebound.invalid:1' }, '0.0.0.0'],
    [false, { host: 'localhost:1', origin: 'http://localhost:2' }],
    [false, { host: 'localhost:1', origin: 'null' }],
    [false, { host: 'localhost:1', 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' }],
    [false, {}],
])('answers: %s for the headers %j', (isAnswered, headers, host) => {
    expect(reasonToRefuse({ headers }, host) === undefined).toBe(isAnswered)
})
