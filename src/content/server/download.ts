import { concat } from '../formats/bytes.ts'
import type { ReadOptions } from '../catalog.ts'
import { ContentError, LoginError, messageOf, MissingError, UnreachableError } from '../errors.ts'
import { checkLimit, type Limit } from '../limits.ts'

export type Fetch = (url: string, init: { signal: AbortSignal }) => Promise<Response>

export type Network = {
    /** May reject with a `ContentError`, which is then final unless it is an `UnreachableError`. */
    fetch?: Fetch | undefined
    /** How long a server may stay silent. A slow download that keeps coming is not cut off. */
    timeoutMs?: number | undefined
    /** How long to wait before each retry. The list's length is the number of retries. */
    retryDelaysMs?: readonly number[] | undefined
}

/** A failure that may pass, so that another try is worth making. */
class BusyError extends ContentError {}

const statusError = (url: string, status: number): ContentError => {
    if (status === 401) return new LoginError(url)
    if (status === 404 || status === 410) return new MissingError(url, `not found (${status})`)
    const isTemporary = status >= 500 || status === 408 || status === 429
    return new (isTemporary ? BusyError : ContentError)(url, `the server answered ${status}`)
}

const reasonOf = (error: unknown): string =>
    error instanceof Error && error.cause ? reasonOf(error.cause) : messageOf(error)

const attempt = async (
    url: string,
    limit: Limit,
    { fetch: send = (...args) => fetch(...args), timeoutMs = 15_000 }: Network,
    { signal, onProgress }: ReadOptions,
): Promise<Uint8Array> => {
    const stop = new AbortController()
    let timer: ReturnType<typeof setTimeout> | undefined
    const restartTimer = () => {
        clearTimeout(timer)
        timer = setTimeout(() => stop.abort(), timeoutMs)
    }
    try {
        restartTimer()
        const response = await send(url, {
            signal: signal ? AbortSignal.any([signal, stop.signal]) : stop.signal,
        })
        if (!response.ok) throw statusError(url, response.status)
        const total = Number(response.headers.get('content-length'))
        checkLimit(limit, total, url)

        const reader = response.body?.getReader()
        const chunks: Uint8Array[] = []
        for (let size = 0, next; (next = await reader?.read())?.value;) {
            restartTimer()
            chunks.push(next!.value!)
            checkLimit(limit, (size += next!.value!.length), url)
            if (total) onProgress?.(Math.min(1, size / total))
        }
        return concat(chunks)
    } catch (cause) {
        signal?.throwIfAborted()
        if (stop.signal.aborted) throw new BusyError(url, `no answer within ${timeoutMs / 1000} s`)
        stop.abort()
        if (cause instanceof ContentError) throw cause
        throw new UnreachableError(url, `could not be reached (${reasonOf(cause)})`, { cause })
    } finally {
        clearTimeout(timer)
    }
}

/** Makes a GET request with a size limit, a timeout and retries. Every failure names the URL. */
export const download = async (
    url: string,
    limit: Limit,
    network: Network,
    options: ReadOptions = {},
): Promise<Uint8Array> => {
    for (const delay of network.retryDelaysMs ?? [250, 1000]) {
        try {
            return await attempt(url, limit, network, options)
        } catch (error) {
            if (!(error instanceof BusyError || error instanceof UnreachableError)) throw error
            await new Promise((resolve) => setTimeout(resolve, delay))
            options.signal?.throwIfAborted()
        }
    }
    return attempt(url, limit, network, options)
}
