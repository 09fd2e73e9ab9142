import type {
    BackgroundConfiguration,
    BackgroundData,
    LevelData,
    ParticleData,
    SkinData,
} from '@sonolus/core'
import { zipSync } from 'fflate'
import * as v from 'valibot'
import { hashOfText } from './bytes.ts'
import { bytesResource, createCatalog } from './catalog.ts'
import type { Catalog, EngineEntry, LevelEntry, Resource } from './catalog.ts'
import { download } from './download.ts'
import { ContentError, messageOf } from './errors.ts'
import { encodeJson, isRecord, validate } from './json.ts'
import type { Engine } from './level.ts'
import { withEmbedded } from './merge.ts'

/**
 * An encoded image or sound: a path relative to the module, a URL made from `import.meta.url`, its
 * bytes, or a function that makes them. Only Node calls such a function, so a page never pays for it.
 */
export type Asset = string | URL | Uint8Array | (() => Uint8Array)

type Named = { name: string; title?: string }

export type ProjectLevel = Named & {
    artists?: string
    author?: string
    description?: string
    rating?: number
    data: LevelData
    music?: Asset
    cover?: Asset
}

/** What a module exports by default. The free pack supplies the assets that it leaves out. */
export type Project = {
    engine: Omit<Engine, 'hash'> & { author?: string; description?: string }
    levels?: readonly ProjectLevel[]
    thumbnail?: Asset
    skin?: Named & { data: SkinData; texture: Asset }
    /** Sound clips by name. */
    effect?: Named & { clips: Readonly<Record<string, Asset>> }
    particle?: Named & { data: ParticleData; texture: Asset }
    background?: Named & {
        data: BackgroundData
        configuration: BackgroundConfiguration
        image: Asset
    }
}

/** Finds an asset that is given as a path. */
type FileAt = (path: string) => Resource

const fileAtUrl: FileAt = (url) => ({
    label: url,
    read: (options) => download(url, 'fileBytes', {}, options),
})

const resourcesOf = (label: string, fileAt = fileAtUrl) => {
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
        made,
        file,
        optional: (what: string, asset?: Asset) =>
            asset === undefined ? undefined : file(what, asset),
        json: (what: string, value: unknown) => made(what, () => encodeJson(value)),
    }
}

const named = ({ name, title }: { name: string; title?: string }) => ({
    name,
    title: title ?? name,
})

export const levelEntryOf = (
    level: ProjectLevel,
    engine: EngineEntry,
    label: string,
    fileAt?: FileAt,
): LevelEntry => {
    const { optional, json } = resourcesOf(label, fileAt)
    return {
        ...named(level),
        subtitle: level.artists,
        author: level.author,
        description: level.description,
        rating: level.rating,
        engine,
        data: json(`data of ${level.name}`, level.data),
        music: optional(`music of ${level.name}`, level.music),
        thumbnail: optional(`cover of ${level.name}`, level.cover),
    }
}

const withName = v.looseObject({ name: v.string() })

/** Only enough for a clear message when types were not checked; the data is validated on loading. */
const projectSchema = v.object({
    engine: v.looseObject({ name: v.string(), backend: v.function() }),
    levels: v.optional(v.array(withName)),
    ...v.entriesFromList(['skin', 'effect', 'particle', 'background'], v.optional(withName)),
})

/**
 * What a TypeScript module declares, as ordinary entries. Without the `hash` of its code, the
 * engine is told from others by its declarations alone.
 */
export const catalogFromModule = async (
    exports: { default?: unknown },
    label: string,
    { hash, fileAt }: { hash?: string; fileAt?: FileAt } = {},
): Promise<Catalog> => {
    if (!isRecord(exports.default)) {
        throw new ContentError(label, 'needs "export default defineProject({ engine, levels })"')
    }
    validate(projectSchema, exports.default, label)
    const project = exports.default as Project
    const { made, file, optional, json } = resourcesOf(label, fileAt)
    const { skin, effect, particle, background } = project

    const clips = Object.entries(effect?.clips ?? {}).map(([name, asset], index) => ({
        name,
        filename: String(index),
        resource: file(`clip ${name}`, asset),
    }))
    const zipClips = async () => {
        const files: Record<string, Uint8Array> = {}
        for (const { filename, resource } of clips) files[filename] = await resource.read()
        return zipSync(files, { mtime: new Date(2000, 0) })
    }

    const engine: EngineEntry = {
        ...named(project.engine),
        author: project.engine.author,
        description: project.engine.description,
        loaded: {
            ...project.engine,
            hash: hash ?? (await hashOfText(JSON.stringify(project.engine))),
        },
        thumbnail: optional('thumbnail', project.thumbnail),
        skin: skin && {
            ...named(skin),
            data: json('skin data', skin.data),
            texture: file('skin texture', skin.texture),
        },
        effect: effect && {
            ...named(effect),
            data: json('effect data', {
                clips: clips.map(({ name, filename }) => ({ name, filename })),
            }),
            audio: made('effect audio', zipClips),
        },
        particle: particle && {
            ...named(particle),
            data: json('particle data', particle.data),
            texture: file('particle texture', particle.texture),
        },
        background: background && {
            ...named(background),
            data: json('background data', background.data),
            configuration: json('background configuration', background.configuration),
            image: file('background image', background.image),
        },
    }
    const levels = (project.levels ?? []).map((level) => levelEntryOf(level, engine, label, fileAt))
    return withEmbedded(createCatalog({ engines: [engine], levels }))
}
