import { expect, test } from 'vitest'
import { guardedFetch } from './guarded-fetch.ts'

const publicIp = '93.184.216.34'

/** Nothing here opens a socket: both the look-ups and the requests are stand-ins. */
const fetchFrom = (server, { isNamed = false, dns = () => [publicIp], redirect } = {}) => {
    const sent = []
    const fetch = guardedFetch(server, isNamed, {
        resolve: async (host) => dns(host).map((address) => ({ address, family: 4 })),
        get: async (url) => {
            sent.push(url.href)
            return new Response(
                null,
                redirect ? { status: 302, headers: { location: redirect } } : {},
            )
        },
    })
    return { sent, get: (url) => fetch(url, { signal: new AbortController().signal }) }
}

const server = 'https://songs.invalid'

test.each([
    '127.0.0.1',
    '2130706433',
    '0.0.0.0',
    '10.0.0.1',
    '192.168.0.1',
    '100.64.0.1',
    '169.254.1.1',
    '[::1]',
    '[::]',
    '[::127.0.0.1]',
    '[::ffff:10.0.0.1]',
    '[fd00::1]',
    '[64:ff9b::10.0.0.1]',
])('a public server cannot lead to %s, by a URL or a redirect', async (host) => {
    const { get, sent } = fetchFrom(server, { isNamed: true, redirect: `http://${host}/a` })
    await expect(get(`http://${host}/a`)).rejects.toThrow('private address')
    await expect(get(`${server}/a`)).rejects.toThrow('private address')
    expect(sent).toEqual([`${server}/a`])
})

test('nor by a name with any private address', async () => {
    const { get, sent } = fetchFrom(server, { dns: () => [publicIp, '10.0.0.1'] })
    await expect(get('https://cdn.invalid/a')).rejects.toThrow('private address')
    expect(sent).toEqual([])
})

test('nor by changing its own address later', async () => {
    const answers = [publicIp, '127.0.0.1']
    const { get } = fetchFrom(server, { isNamed: true, dns: () => [answers.shift()] })
    await get(`${server}/a`)
    await expect(get(`${server}/b`)).rejects.toThrow('private address')
})

test('an ordinary name may be private only when it is on the command line', async () => {
    const dns = () => ['10.0.0.1']
    const named = fetchFrom(server, { isNamed: true, dns })
    expect((await named.get(`${server}/a`)).ok).toBe(true)
    await expect(named.get(`${server}:8443/a`)).rejects.toThrow('private address')
    await expect(fetchFrom(server, { dns }).get(`${server}/a`)).rejects.toThrow('private address')
})

test('a server on the local network reaches its own kind and public hosts, not this machine', async () => {
    const { get, sent } = fetchFrom('http://192.168.0.2:8000')
    const allowed = ['http://192.168.0.2:9000/a', 'http://192.168.0.3/a', 'https://cdn.invalid/a']
    for (const url of allowed) await get(url)
    await expect(get('http://127.0.0.1/a')).rejects.toThrow('private address')
    expect(sent).toEqual(allowed)
})

test.each([
    ['file:///a', 'not HTTP'],
    ['/again', 'redirects more than 5 times'],
])('a redirect to %s is refused', async (redirect, message) => {
    await expect(fetchFrom(server, { redirect }).get(`${server}/a`)).rejects.toThrow(message)
})
