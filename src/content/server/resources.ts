import { resourceUrls } from './address.ts'
import { hashOf } from '../formats/bytes.ts'
import type { ReadOptions } from '../catalog.ts'
import { download, type Network } from './download.ts'
import { ContentError, MissingError } from '../errors.ts'
import type { Locate, Locator } from '../formats/items.ts'

/** Resources by SHA-1. A cache that fails is treated as empty. */
export type HashCache = {
    get(hash: string): Promise<Uint8Array | undefined>
    put(hash: string, bytes: Uint8Array): Promise<unknown>
}

const isSha1 = (hash?: string): hash is string => /^[\da-f]{40}$/.test(hash ?? '')

/** A host that serves a web app answers any unknown path with its page. */
const isWebPage = (bytes: Uint8Array): boolean =>
    /^\s*<(!doctype|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 64)))

/** Every URL at which a resource is looked for, best first. */
export const candidateUrls = (
    address: string,
    { hash, url }: Locator,
    source = '',
): Set<string> => {
    const home = /^https?:\/\/./.test(source) && URL.canParse(source) && source.replace(/\/+$/, '')
    return new Set([
        ...(url ? resourceUrls(address, url) : []),
        ...(isSha1(hash) ? [`${address}/sonolus/repository/${hash}`] : []),
        ...(url && home ? resourceUrls(home, url).slice(0, 1) : []),
    ])
}

export const locateOnServer =
    (address: string, network: Network, cache?: HashCache): Locate =>
    ({ hash, url }, source) => {
        const urls = candidateUrls(address, { hash, url }, source)
        const [label = `${address}: ${url ?? hash}`] = urls

        const fetchAny = async (options?: ReadOptions) => {
            let first: MissingError | undefined
            for (const candidate of urls) {
                try {
                    const bytes = await download(candidate, 'fileBytes', network, options)
                    if (!isWebPage(bytes)) return bytes
                    first ??= new MissingError(candidate, 'not found (a web page came instead)')
                } catch (error) {
                    // Once the first URL is missing, any failure of the others is ignored.
                    if (!(error instanceof (first ? ContentError : MissingError))) throw error
                    first ??= error
                }
            }
            throw first ?? new MissingError(label, 'is not an address on this server')
        }

        const read = async (options?: ReadOptions) => {
            if (!cache || !isSha1(hash)) return fetchAny(options)
            const cached = await cache.get(hash).catch(() => undefined)
            if (cached) return cached
            const bytes = await fetchAny(options)
            // Only a true hash is cached, or one server could change what another's levels load.
            if ((await hashOf(bytes)) === hash) await cache.put(hash, bytes).catch(() => undefined)
            return bytes
        }
        return { label, hash, read }
    }
