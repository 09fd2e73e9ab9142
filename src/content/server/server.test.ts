import { expect, test } from 'vitest'
import { LoginError } from '../errors.ts'
import { loadLevel } from '../load.ts'
import { writeServerFiles } from '../sources/pack.ts'
import { levelData, sampleLevel, utf8 } from '../samples.fixture.ts'
import { connect } from './server.ts'

const address = 'https://server.invalid/prefix'
const files = await writeServerFiles({
    levels: [sampleLevel(), sampleLevel({ name: 'b', title: 'Ballad' })],
})
const { item } = JSON.parse(Buffer.from(files.get('sonolus/levels/song')))

/** A static server that ignores queries, but for what `answer` answers itself. */
const serverWith = (answer = () => undefined, options = {}) => {
    const requests = []
    const fetch = async (text, { signal }) => {
        const { searchParams } = new URL(text)
        const path = text.slice(address.length + 1).split('?')[0]
        requests.push(path)
        const body = (await answer(path, searchParams, signal)) ?? files.get(path) ?? 404
        if (typeof body === 'number') return new Response(null, { status: body })
        if (body instanceof Response) return body
        return body instanceof Uint8Array ? new Response(body) : Response.json(body)
    }
    return { ...connect(address, { fetch, retryDelaysMs: [0, 0], ...options }), requests }
}

const names = ({ entries }) => entries.map(({ name }) => name)

test('plays from a static server under a path prefix, with empty kinds absent', async () => {
    const server = serverWith((path) => (path.includes('replays') ? 404 : undefined))
    const { levels, warnings } = await server.catalog()
    expect([levels.length, warnings]).toEqual([2, []])
    expect((await loadLevel(levels[0])).data).toEqual(levelData())
    expect((await server.info()).buttons.map(({ kind }) => kind)).not.toContain('replays')
})

test('a development server, with files at its root and no hashes, is never cached', async () => {
    let beat = 0
    const dev = { ...item, data: { hash: '', url: '/LevelData' }, cover: { hash: '', url: '' } }
    dev.engine = { ...item.engine, watchData: { hash: '', url: '/EngineWatchData' } }
    const stored = new Map()
    const cache = {
        get: async (hash) => stored.get(hash),
        put: async (hash, bytes) => stored.set(hash, bytes),
    }
    const server = serverWith(
        (path) =>
            path === 'LevelData'
                ? levelData('Note', ++beat)
                : path.endsWith('/dev')
                  ? { item: dev }
                  : undefined,
        { cache },
    )
    const entry = await server.entry('levels', 'dev')
    await loadLevel(entry)
    server.requests.length = 0
    const again = await loadLevel(entry)
    expect([again.data, again.engine.watch]).toEqual([levelData('Note', 2), undefined])
    expect(server.requests.filter((path) => path.includes('repository'))).toEqual([])
})

test('bytes that do not match their hash are used but not cached', async () => {
    const puts = []
    const cache = {
        get: () => Promise.reject(new Error('broken')),
        put: async (hash) => puts.push(hash),
    }
    const server = serverWith(
        (path) => (path.endsWith(item.data.hash) ? utf8('other') : undefined),
        { cache },
    )
    expect(await (await server.entry('levels', 'song')).data.read()).toEqual(utf8('other'))
    expect(puts).toEqual([])
})

test.each([
    ['number', (query) => ({ pageCount: 3, at: Number(query.get('page')) })],
    [
        'cursor',
        (query, at = Number(query.get('cursor'))) => ({
            pageCount: -1,
            cursor: at < 2 ? String(at + 1) : undefined,
            at,
        }),
    ],
])('pages by %s', async (_, pageOf) => {
    const server = serverWith((path, query) => {
        const { at, ...page } = pageOf(query)
        return path.endsWith('levels/list')
            ? { ...page, items: [{ ...item, name: `n${at}` }] }
            : undefined
    })
    expect((await server.catalog()).levels.map(({ name }) => name)).toEqual(['n0', 'n1', 'n2'])
    expect((await server.catalog({ maxPages: 2 })).warnings).toMatchObject([{ code: 'long-list' }])
})

test('searches on the server, or for a static one here', async () => {
    const searching = serverWith((_, query) =>
        query.get('type') === 'quick' && query.get('keywords') === 'uta'
            ? { pageCount: 1, items: [item] }
            : undefined,
    )
    expect(names(await searching.list('levels', { keywords: 'uta' }))).toEqual(['song'])
    expect(names(await serverWith().list('levels', { keywords: 'BALL' }))).toEqual(['b'])
})

test('gives the sections and search fields that a player can use', async () => {
    const keywords = {
        type: 'text',
        query: 'keywords',
        name: '#KEYWORDS',
        def: '',
        placeholder: '',
    }
    const { sections, searches } = await serverWith(() => ({
        sections: [
            { title: 'News', itemType: 'post', items: [] },
            { title: '#NEWEST', itemType: 'level', items: [item, {}], searchValues: 'sort=new' },
        ],
        searches: [{ type: 'advanced', title: '#ADVANCED', options: [keywords, { type: 'file' }] }],
    })).overview('levels')
    expect(sections).toMatchObject([
        { kind: 'levels', entries: [{ name: 'song' }], query: 'sort=new' },
    ])
    expect(searches[0].options).toEqual([keywords])
})

test('a broken list or details file is made up for by the others', async () => {
    expect(
        names(
            await serverWith((path) => (path.endsWith('list') ? utf8('{,') : undefined)).list(
                'levels',
            ),
        ),
    ).toEqual(['song', 'b'])
    expect(
        await serverWith((path) => (path.endsWith('/b') ? 404 : undefined)).entry('levels', 'b'),
    ).toMatchObject({ title: 'Ballad' })
})

test('retries a passing failure', async () => {
    const failures = [() => 503, () => Promise.reject(new TypeError('reset'))]
    expect((await serverWith(() => failures.shift()?.()).info()).title).toBe('Judgeline')
})

const silence = (_path, _query, signal) =>
    new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))

test.each([
    ['no answer within 0.02 s', silence, 3],
    ['the server answered 500', () => 500, 3],
    ['the server answered 403', () => 403, 1],
    ['not a Sonolus server', () => 404, 1],
    ['is a web page', () => utf8('<html>'), 1],
    [
        'exceeds the limit',
        () =>
            new Response(
                new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 20)) }),
            ),
        1,
    ],
])('names the URL with "%s"', async (reason, answer, tries) => {
    const server = serverWith(answer, answer === silence ? { timeoutMs: 20 } : {})
    await expect(server.info()).rejects.toThrow(new RegExp(`^${address}/sonolus/info.*${reason}`))
    expect(server.requests).toHaveLength(tries)
})

test('says when a login is needed', async () => {
    await expect(serverWith(() => 401).catalog()).rejects.toBeInstanceOf(LoginError)
})

test('a cancelled request is not retried', async () => {
    const server = serverWith(silence)
    await expect(server.info({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
        name: 'TimeoutError',
    })
    expect(server.requests).toHaveLength(1)
})

/** A server that gives one answer to everything, and notes the URLs as they were sent. */
const serverSaying = (answer, options = {}) => {
    const urls = []
    const fetch = async (url) => {
        urls.push(url.slice(`${address}/sonolus/`.length))
        return Response.json(answer)
    }
    return { ...connect(address, { fetch, ...options }), urls }
}

test('buttons keep their order, titles, info types and item names', async () => {
    const buttons = [
        { type: 'post', title: 'News' },
        { type: 'skin', title: 7, infoType: null, itemName: '' },
        { type: 'level', title: '#NEWEST', infoType: 'new' },
        { type: 'level', itemName: 'daily' },
    ]
    const info = await serverSaying({ buttons }).info()
    expect(info.buttons).toEqual([
        { kind: 'skins' },
        { kind: 'levels', title: '#NEWEST', infoType: 'new' },
        { kind: 'levels', itemName: 'daily' },
    ])
})

test('options are offered with their button, and those that cannot be set are named', async () => {
    const toggle = { query: 'a', name: 'A', required: true, type: 'toggle', def: true }
    const options = [
        toggle,
        { query: 'b', name: 'B', type: 'file' },
        { ...toggle, name: 'C', def: 'x' },
    ]
    const offered = async (answer) => (await serverSaying(answer).info()).configuration
    const none = { options: [], unsupported: [] }
    expect(
        await offered({ buttons: [{ type: 'configuration' }], configuration: { options } }),
    ).toEqual({ options: [toggle], unsupported: ['B', 'C'] })
    expect(await offered({ buttons: [], configuration: { options } })).toEqual(none)
    expect(await offered({ configuration: null })).toEqual(none)
})

test("changed options go with every request, give way to the request's own, and spell a space %20", async () => {
    const server = serverSaying({ item, items: [] }, { optionValues: 'name=a+b%2Bc&type=mine' })
    await server.info()
    await server.overview('levels', { infoType: 'fan made' })
    await server.list('levels', { keywords: 'C++ & me' })
    await server.entry('levels', 'a song')
    expect(server.urls).toEqual([
        'info?localization=en&name=a%20b%2Bc&type=mine',
        'levels/info?type=fan%20made&localization=en&name=a%20b%2Bc',
        'levels/list?type=quick&keywords=C%2B%2B%20%26%20me&page=0&localization=en&name=a%20b%2Bc',
        'levels/a%20song?localization=en&name=a%20b%2Bc&type=mine',
    ])
})

test('an overview and a list each give their title, searches and quick search values', async () => {
    const searches = [{ type: 'advanced', title: '#ADVANCED', options: [] }]
    const heading = { title: 'Fan made', searches, quickSearchValues: 'source=fans' }
    const server = serverSaying({ ...heading, pageCount: -1, items: [] })
    expect(await server.overview('levels')).toMatchObject(heading)
    expect(await server.list('levels')).toMatchObject(heading)
})
