import type { IncomingMessage, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { hostname } from 'node:os'

export type Answer = { status?: number; type?: string; headers?: Record<string, string> }

/** The bytes may be a stranger's, so by default a browser may not take them for a page or a script. */
export const writeHead = (response: ServerResponse, answer: Answer): void => {
    const { status = 200, type, headers } = answer
    response.writeHead(status, {
        'content-type': type ?? 'application/octet-stream',
        'cache-control': 'no-cache',
        'x-content-type-options': 'nosniff',
        'cross-origin-resource-policy': 'same-origin',
        ...headers,
    })
}

export const send = (
    response: ServerResponse,
    body: string | Uint8Array,
    answer: Answer = {},
): void => {
    const headers = { 'content-length': String(Buffer.byteLength(body)), ...answer.headers }
    writeHead(response, { ...answer, headers })
    response.end(body)
}

export const sendJson = (response: ServerResponse, value: unknown): void =>
    send(response, JSON.stringify(value), { type: 'application/json' })

export const refuse = (
    response: ServerResponse,
    status: number,
    reason: string,
    headers?: Record<string, string>,
): void => send(response, reason, { status, type: 'text/plain; charset=utf-8', headers })

/** Any other name could belong to a web site whose DNS entry now points at this machine. */
const isOwnName = (name: string, host?: string): boolean => {
    if (['localhost', '127.0.0.1', '[::1]'].includes(name)) return true
    if (host === undefined) return false
    const machine = hostname().toLowerCase()
    const names = [host.toLowerCase(), machine, `${machine}.local`]
    return isIP(name.replace(/^\[|\]$/g, '')) > 0 || names.includes(name)
}

/** Gives a reason to refuse a request, unless it comes from our own page or the user's own program. */
export const reasonToRefuse = ({ headers }: IncomingMessage, host?: string): string | undefined => {
    const name = /^(\[[\da-f:.]+\]|[^:]+)(:\d+)?$/.exec(headers.host?.toLowerCase() ?? '')?.[1]
    if (!name || !isOwnName(name, host)) return 'This server does not answer to that host name.'
    const isOtherOrigin =
        headers.origin !== undefined && headers.origin !== `http://${headers.host}`
    const isOtherSite =
        ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site'])) &&
        headers['sec-fetch-dest'] !== 'document'
    return isOtherOrigin || isOtherSite ? 'Other web sites may not use this server.' : undefined
}
