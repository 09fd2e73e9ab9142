import { kinds, type Kind } from '../catalog.ts'
import { ContentError } from '../errors.ts'

/** A server, and the list or item on it that a link points at. */
export type Address = { address: string; kind?: Kind; name?: string; query?: string }

const localHost = /^(localhost|[^.]+\.local|\d+\.\d+\.\d+\.\d+|\[.*\])$/

const linkPath = new RegExp(`^(.*?)(?:/sonolus)?/(${kinds.join('|')})/([^/]+)$`)

const decodeName = (name: string, text: string): string => {
    try {
        return decodeURIComponent(name)
    } catch (cause) {
        throw new ContentError(text, 'is not a server address', { cause })
    }
}

/** Reads an address as people paste it: with or without a scheme, or as a deep or share link. */
export const parseAddress = (text: string): Address => {
    const typed = text.trim().replace(/^https:\/\/open\.sonolus\.com\/(?=.)/i, 'sonolus://')
    const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(typed)?.[1]?.toLowerCase()
    const rest = scheme ? typed.slice(scheme.length + 3) : typed
    const isWeb = scheme === 'http' || scheme === 'https'
    if ((scheme && !isWeb && scheme !== 'sonolus') || !URL.canParse(`http://${rest}`)) {
        throw new ContentError(text, 'is not a server address, such as https://example.com')
    }
    const { hostname } = new URL(`http://${rest}`)
    const url = new URL(`${isWeb ? scheme : localHost.test(hostname) ? 'http' : 'https'}://${rest}`)
    if (url.username || url.password) {
        throw new ContentError(url.host, 'an address with a user name or password is not supported')
    }

    const path = url.pathname.replace(/\/+$/, '')
    const [, prefix, kind, name] = linkPath.exec(path) ?? []
    if (name === undefined) return { address: url.origin + path.replace(/\/sonolus\/info$/, '') }
    const link = { address: url.origin + prefix, kind: kind as Kind }
    if (name !== 'list' && name !== 'info') return { ...link, name: decodeName(name, text) }
    return url.search ? { ...link, query: url.search.slice(1) } : link
}

/**
 * Where a locator's URL may be found, best first. A relative one goes after the whole address,
 * path prefix included, and cannot climb out of it.
 */
export const resourceUrls = (address: string, url: string): string[] => {
    if (/^[a-z][a-z\d+.-]*:/i.test(url)) {
        return /^https?:/i.test(url) && URL.canParse(url) ? [new URL(url).href] : []
    }
    const path = url.replace(/^\/+/, '')
    const root = new URL(`${address}/`).href
    const spellings = path.startsWith('sonolus/') ? [path] : [path, `sonolus/${path}`]
    return spellings
        .map((spelling) => new URL(root + spelling).href)
        .filter((href) => href.startsWith(root))
}
