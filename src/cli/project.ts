import { resolve } from 'node:path'
import { zipSync } from 'fflate'
import { bytesResource, createCatalog } from '../content/catalog.ts'
import type { Catalog, EngineEntry, LevelEntry, Resource } from '../content/catalog.ts'
import { ContentError, messageOf } from '../content/errors.ts'
import { encodeJson } from '../content/json.ts'
import { withEmbedded } from '../content/merge.ts'
import type { Asset, Project, ProjectLevel } from '../script/project.ts'
import { readSourceFile } from './disk.ts'

/** Where a project's assets come from. `paths` gathers the files among them, to be watched. */
export type Origin = { label: string; folder: string; paths: string[] }

const resourcesOf = ({ label, folder, paths }: Origin) => {
    const made = (what: string, make: () => Uint8Array | Promise<Uint8Array>): Resource =>
        bytesResource(`${label}: ${what}`, async () => {
            try {
                const bytes = await make()
                if (bytes instanceof Uint8Array) return bytes
                throw new TypeError('expected a path, a Uint8Array or a function that makes one')
            } catch (cause) {
                if (cause instanceof ContentError) throw cause
                throw new ContentError(`${label}: ${what}`, messageOf(cause), { cause })
            }
        })
    const file = (what: string, asset: Asset): Resource => {
        if (typeof asset !== 'string')
            return made(what, typeof asset === 'function' ? asset : () => asset)
        const path = resolve(folder, asset)
        paths.push(path)
        return { label: path, read: () => readSourceFile(path) }
    }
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
    origin: Origin,
): LevelEntry => {
    const { optional, json } = resourcesOf(origin)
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

/** What a TypeScript module declares, as ordinary entries that are validated like any others. */
export const catalogOf = (project: Project, hash: string, origin: Origin): Catalog => {
    const { made, file, optional, json } = resourcesOf(origin)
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
        loaded: { ...project.engine, hash },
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
    const levels = (project.levels ?? []).map((level) => levelEntryOf(level, engine, origin))
    return withEmbedded(createCatalog({ engines: [engine], levels }))
}
