import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { parseAddress } from '../../content/server/address.ts'
import { concat } from '../../content/formats/bytes.ts'
import { kinds } from '../../content/catalog.ts'
import type { Fetch } from '../../content/server/download.ts'
import { ContentError, messageOf } from '../../content/errors.ts'
import { decodeJson, isRecord } from '../../content/formats/json.ts'
import { checkLimit, type Limit } from '../../content/limits.ts'
import { candidateUrls } from '../../content/server/resources.ts'
import { relayErrorHeader, relayHeader } from '../../content/sources/site.ts'
import { guardedFetch, type Transport } from '../../node/guarded-fetch.ts'
import { refuse, send, writeHead } from './http.ts'

export type RelayOptions = {
    /** The servers on the command line. */
    servers: readonly string[]
    /** Whether the page may add more. It may not when others on the network can open it. */
    canAdd: boolean
    transport?: Transport | undefined
}

export type Relay = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>

/** `listed` holds the URLs of the resources that its items have named so far. */
type Upstream = { address: string; fetch: Fetch; listed: Set<string> }

const maxListed = 200_000
const maxItemDepth = 12

const indexRoute = new RegExp(`^(info|(${kinds.join('|')})/[^/]+)$`)

const routeOf = ({ address }: Upstream, url: URL): string => {
    const root = `${address}/sonolus/`
    const path = url.origin + url.pathname
    // A server that decodes before it routes could take an escaped slash for a way out.
    const isClimbing = /(^|\/|%2f|%5c)(\.|%2e){2}(%2f|%5c|$)/i.test(path)
    return path.startsWith(root) && !isClimbing ? path.slice(root.length) : ''
}

const textOf = (value: unknown) => (typeof value === 'string' && value ? value : undefined)

const noteResources = (upstream: Upstream, json: unknown, source?: string, depth = 0): void => {
    if (typeof json !== 'object' || !json || depth > maxItemDepth) return
    const { listed, address } = upstream
    const fields = isRecord(json) ? json : {}
    const locator = { url: textOf(fields.url), hash: textOf(fields.hash)?.toLowerCase() }
    for (const url of candidateUrls(address, locator, source)) {
        if (url.length > 4096) continue
        listed.delete(url)
        listed.add(url)
        if (listed.size > maxListed) listed.delete(listed.values().next().value!)
    }
    for (const child of Object.values(json))
        noteResources(upstream, child, textOf(fields.source), depth + 1)
}

const limited = async function* (answer: Response, limit: Limit, url: string) {
    let size = 0
    for await (const chunk of (answer.body ?? []) as AsyncIterable<Uint8Array>) {
        checkLimit(limit, (size += chunk.length), url)
        yield chunk
    }
}

const forward = async (
    upstream: Upstream,
    url: string,
    isIndex: boolean,
    response: ServerResponse,
) => {
    const gone = new AbortController()
    response.on('close', () => gone.abort())
    const answer = await upstream.fetch(url, { signal: gone.signal })
    if (answer.status !== 200) {
        return refuse(response, answer.status < 400 ? 502 : answer.status, 'The server refused.')
    }
    if (!isIndex) {
        const length = answer.headers.get('content-length')
        writeHead(response, { headers: length ? { 'content-length': length } : {} })
        return pipeline(limited(answer, 'fileBytes', url), response)
    }
    const chunks: Uint8Array[] = []
    for await (const chunk of limited(answer, 'itemBytes', url)) chunks.push(chunk)
    const bytes = concat(chunks)
    noteResources(upstream, decodeJson(bytes, url, 'itemBytes'))
    send(response, bytes)
}

/** Fetches for the page from servers that send no CORS headers. It is not an open proxy. */
export const createRelay = ({ servers, canAdd, transport }: RelayOptions): Relay => {
    const upstreams = new Map<string, Upstream>()
    const add = (address: string, isNamed: boolean) => {
        if (upstreams.has(address)) return
        const fetch = guardedFetch(address, isNamed, transport)
        upstreams.set(address, { address, fetch, listed: new Set() })
    }
    for (const address of servers) add(address, true)

    return async (request, response, { pathname, searchParams }) => {
        const deny = (status: number, kind: string, reason: string) =>
            refuse(response, status, reason, { [relayErrorHeader]: kind })
        const isAdding = pathname === '/relay/servers'
        if (request.method !== (isAdding ? 'POST' : 'GET'))
            return deny(405, 'refused', 'only GET is relayed')
        if (!request.headers[relayHeader])
            return deny(403, 'refused', "the relay is for Judgeline's own page")

        const [server, target] = [searchParams.get('server') ?? '', searchParams.get('url') ?? '']
        try {
            if (isAdding && canAdd) add(parseAddress(server).address, false)
            const upstream = upstreams.get(server)
            if (!upstream) {
                const reason = canAdd
                    ? 'this server has not been added'
                    : 'with --host, only the servers on the command line of "judgeline serve" are relayed'
                return deny(403, 'unlisted-server', reason)
            }
            if (isAdding) return send(response, '')

            const url = URL.canParse(target) ? new URL(target) : undefined
            const route = url ? routeOf(upstream, url) : ''
            const isIndex = indexRoute.test(route) && !upstream.listed.has(target)
            if (
                !isIndex &&
                !upstream.listed.has(target) &&
                !/^repository\/[\da-f]{40}$/.test(route)
            ) {
                return deny(403, 'refused', `no item of ${server} lists this; open the item again`)
            }
            await forward(upstream, target, isIndex, response)
        } catch (error) {
            if (response.headersSent) response.destroy()
            else if (error instanceof ContentError)
                deny(403, 'refused', error.message.slice(error.file.length + 2))
            else deny(502, 'unreachable', `could not be reached (${messageOf(error)})`)
        }
    }
}
