import { bytesResource, type Resource } from '../catalog.ts'
import { download } from '../server/download.ts'
import { ContentError, messageOf } from '../errors.ts'
import { encodeJson } from '../formats/json.ts'
import type { Asset } from './types.ts'

/** Finds an asset that is given as a path or a URL. */
export type FileAt = (path: string) => Resource

/** Makes the resources of one project. `what` names each in messages. */
export type ProjectResources = {
    /** This names the project's module in messages. */
    label: string
    made(what: string, make: () => Uint8Array | Promise<Uint8Array>): Resource
    file(what: string, asset: Asset): Resource
    optional(what: string, asset?: Asset): Resource | undefined
    json(what: string, value: unknown): Resource
}

const fileAtUrl: FileAt = (url) => ({
    label: url,
    read: (options) => download(url, 'fileBytes', {}, options),
})

export const resourcesOf = (label: string, fileAt = fileAtUrl): ProjectResources => {
    const made = (what: string, make: () => Uint8Array | Promise<Uint8Array>): Resource =>
        bytesResource(`${label}: ${what}`, async () => {
            try {
                const bytes = await make()
                if (bytes instanceof Uint8Array) return bytes
                throw new TypeError(
                    'expected a path, a URL, a Uint8Array or a function that makes one',
                )
            } catch (cause) {
                if (cause instanceof ContentError) throw cause
                throw new ContentError(`${label}: ${what}`, messageOf(cause), { cause })
            }
        })
    const file = (what: string, asset: Asset): Resource =>
        typeof asset === 'string' || asset instanceof URL
            ? fileAt(String(asset))
            : made(what, typeof asset === 'function' ? asset : () => asset)
    return {
        label,
        made,
        file,
        optional: (what, asset) => (asset === undefined ? undefined : file(what, asset)),
        json: (what, value) => made(what, () => encodeJson(value)),
    }
}
