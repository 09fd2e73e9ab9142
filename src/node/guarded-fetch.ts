import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { Readable } from 'node:stream'
import ipaddr from 'ipaddr.js'
import type { Fetch } from '../content/server/download.ts'
import { ContentError } from '../content/errors.ts'

/** The two things that touch the network. */
export type Transport = {
    resolve(hostname: string): Promise<LookupAddress[]>
    /** One GET to exactly these addresses, so that a second look-up cannot differ from the first. */
    get(url: URL, addresses: LookupAddress[], signal: AbortSignal): Promise<Response>
}

const toResponse = (message: IncomingMessage): Response => {
    const headers = new Headers()
    for (const name of ['content-length', 'location']) {
        const value = message.headers[name]
        if (typeof value === 'string') headers.set(name, value)
    }
    const status = message.statusCode ?? 502
    if (status === 200) return new Response(Readable.toWeb(message) as ReadableStream, { headers })
    message.destroy()
    return new Response(null, { status, headers })
}

const realTransport: Transport = {
    resolve: (hostname) => lookup(hostname, { all: true }),
    get: (url, addresses, signal) =>
        new Promise<IncomingMessage>((resolve, reject) => {
            const options: https.RequestOptions = {
                signal,
                // A pooled connection could have been opened for a server with other rights.
                agent: false,
                headers: { 'user-agent': 'judgeline' },
                lookup: (_, { all }, done) =>
                    all
                        ? done(null, addresses)
                        : done(null, addresses[0]!.address, addresses[0]!.family),
            }
            const client = url.protocol === 'https:' ? https : http
            client.get(url, options, resolve).on('error', reject)
        }).then(toResponse),
}

/** The kind of network that an address lies in. */
type Network = 'public' | 'loopback' | 'lan' | 'special'

const networkOf = (address: string): Network => {
    const ip = ipaddr.process(address)
    const range = ip.range()
    // On an IPv6-only network, IPv4 addresses come wrapped by NAT64.
    if (range === 'rfc6052') return networkOf(ip.toByteArray().slice(12).join('.'))
    // Of IPv6, only 2000::/3 is routed on the internet.
    const isGlobal = ip.kind() === 'ipv4' || ip.toByteArray()[0]! >> 5 === 1
    if (range === 'unicast' && isGlobal) return 'public'
    if (range === 'loopback') return 'loopback'
    return ['private', 'uniqueLocal', 'carrierGradeNat'].includes(range) ? 'lan' : 'special'
}

const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '')

/** Judged by the name alone. An ordinary name counts as public, since its owner controls its DNS. */
const networkOfName = (host: string): Network => {
    if (ipaddr.isValid(host)) return networkOf(host)
    if (/(^|\.)localhost$/.test(host)) return 'loopback'
    return /^[^.]+$|\.(local|lan|internal|home\.arpa)$/.test(host) ? 'lan' : 'public'
}

const maxRedirects = 5

/**
 * Fetches on behalf of one server, which cannot steer it, by a URL, a redirect or DNS, to an
 * address more private than its own. A server `isNamed` on the command line may also have an
 * ordinary name that is private from its first look-up on.
 */
export const guardedFetch = (
    server: string,
    isNamed: boolean,
    transport = realTransport,
): Fetch => {
    const home = new URL(server)
    const homeNetwork = networkOfName(hostOf(home))
    let isIntranet: boolean | undefined

    const mayReach = (url: URL, kind: Network): boolean => {
        if (kind === 'public') return true
        if (homeNetwork === 'public') return url.origin === home.origin && isIntranet === true
        return url.hostname === home.hostname || (kind === homeNetwork && kind !== 'special')
    }

    return async (first, { signal }) => {
        let url = new URL(first)
        for (let hop = 0; hop <= maxRedirects; hop++) {
            if (!/^https?:$/.test(url.protocol))
                throw new ContentError(first, 'leads to a URL that is not HTTP')
            const host = hostOf(url)
            const addresses = ipaddr.isValid(host)
                ? [{ address: host, family: host.includes(':') ? 6 : 4 }]
                : await transport.resolve(host)
            const networks = addresses.map(({ address }) => networkOf(address))
            if (url.origin === home.origin) {
                isIntranet ??=
                    isNamed && networks.every((kind) => kind === 'lan' || kind === 'loopback')
            }
            if (!networks.every((kind) => mayReach(url, kind))) {
                throw new ContentError(
                    first,
                    `leads to a private address (${url.host}), which ${home.host} may not name`,
                )
            }
            const response = await transport.get(url, addresses, signal)
            const location = response.headers.get('location')
            if (![301, 302, 303, 307, 308].includes(response.status) || !location) return response
            url = new URL(location, url)
        }
        throw new ContentError(first, `redirects more than ${maxRedirects} times`)
    }
}
