import { readFile } from 'node:fs/promises'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { lookup } from 'mrmime'
import { messageOf, MissingError } from '../../content/errors.ts'
import { relayErrorHeader } from '../../content/sources/site.ts'
import { isInside, siteFolder } from '../../node/disk.ts'
import { UsageError } from '../../driver/usage.ts'
import { reasonToRefuse, refuse, send, sendJson, writeHead } from './http.ts'
import { createRelay } from './relay.ts'
import type { Snapshot } from './snapshot.ts'

export type ListenOptions = {
    /** By default, the first free port from the usual one on. */
    port?: number | undefined
    /** By default, the server listens on loopback only. */
    host?: string | undefined
    /** Awaited when a page opens, to bring the snapshot up to date. */
    refresh(): Promise<Snapshot>
}

export type LocalServer = {
    port: number
    /** Serves this from now on, and tells the open pages. */
    replace(snapshot: Snapshot): void
}

// A browser keeps its library for each port, so the port should be the same every time.
const usualPort = 7420
const portsToTry = 20

const listen = async (
    server: Server,
    { port, host = '127.0.0.1' }: ListenOptions,
): Promise<number> => {
    for (let trying = port ?? usualPort; ; trying++) {
        const error = await new Promise<NodeJS.ErrnoException | void>((resolve) => {
            server.once('error', resolve).listen(trying, host, resolve)
        })
        server.removeAllListeners('error').removeAllListeners('listening')
        if (!error) return (server.address() as AddressInfo).port
        const isBusy = error.code === 'EADDRINUSE'
        if (isBusy && port === undefined && trying < usualPort + portsToTry) continue
        if (error.syscall === 'getaddrinfo')
            throw new UsageError(
                `--host names "${host}", which is no address of this machine. If it is a source, put it before --host`,
            )
        const reason = isBusy ? 'it is in use. Pick another with --port' : error.message
        throw new UsageError(`Cannot listen on port ${trying} of ${host}: ${reason}`)
    }
}

const sendSiteFile = async (response: ServerResponse, path: string): Promise<void> => {
    const file = join(siteFolder, path || 'index.html')
    const bytes = isInside(siteFolder, file) && (await readFile(file).catch(() => undefined))
    // The name of each of these files holds its hash, so a browser need never ask for it again.
    const isLasting = /^\/?assets\//.test(path)
    const headers = isLasting ? { 'cache-control': 'max-age=31536000, immutable' } : undefined
    if (bytes) send(response, bytes, { type: lookup(file), headers })
    else refuse(response, 404, 'Not found.')
}

const decodePath = (url: URL): string | undefined => {
    try {
        return decodeURIComponent(url.pathname.slice(1))
    } catch {
        return undefined
    }
}

/** The built app, the sources as a Sonolus server, their change events, and the relay. */
export const startServer = async (
    first: Snapshot,
    options: ListenOptions,
): Promise<LocalServer> => {
    let snapshot = first
    const pages = new Set<ServerResponse>()
    const relay = createRelay({
        servers: first.manifest.servers,
        canAdd: options.host === undefined,
    })

    const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
        const refusal = reasonToRefuse(request, options.host)
        if (refusal) return refuse(response, 403, refusal)
        const target = `http://localhost${request.url}`
        const url = request.url?.startsWith('/') && URL.canParse(target) && new URL(target)
        const path = url ? decodePath(url) : undefined
        if (!url || path === undefined) return refuse(response, 400, 'Malformed path.')

        if (path === 'relay' || path === 'relay/servers') return relay(request, response, url)
        if (request.method !== 'GET' && request.method !== 'HEAD') {
            return refuse(response, 405, 'Only GET is served.', { allow: 'GET, HEAD' })
        }
        if (path === 'judgeline.json') {
            snapshot = await options.refresh()
            return sendJson(response, snapshot.manifest)
        }
        if (path === 'events') {
            writeHead(response, { type: 'text/event-stream' })
            response.write('retry: 1000\n\n')
            pages.add(response.on('close', () => pages.delete(response)))
            return
        }
        if (snapshot.indexes.has(path)) return sendJson(response, snapshot.indexes.get(path))
        const script = snapshot.scripts.get(path)
        if (script) return send(response, script, { type: 'text/javascript' })
        const resource = snapshot.resources.get(path)
        return resource ? send(response, await resource.read()) : sendSiteFile(response, path)
    }

    const server = createServer((request, response) => {
        answer(request, response).catch((error: unknown) => {
            if (response.headersSent) response.destroy()
            else if (error instanceof MissingError) refuse(response, 404, error.message)
            else refuse(response, 502, messageOf(error), { [relayErrorHeader]: 'unreadable' })
        })
    })
    return {
        port: await listen(server, options),
        replace: (next) => {
            snapshot = next
            for (const page of pages) page.write('event: change\ndata: {}\n\n')
        },
    }
}
