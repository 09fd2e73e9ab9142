import type {
    BackgroundConfiguration,
    BackgroundData,
    LevelData,
    ParticleData,
    SkinData,
} from '@sonolus/core'
import { zipSync } from 'fflate'
import * as v from 'valibot'
import {
    packedParticle,
    packedSkin,
    type ParticleImages,
    type SkinImages,
} from './atlas/project-images.ts'
import { hashOfText } from '../formats/bytes.ts'
import { createCatalog } from '../catalog.ts'
import type { Catalog, EngineEntry, LevelEntry } from '../catalog.ts'
import { ContentError } from '../errors.ts'
import { isRecord, validate } from '../formats/json.ts'
import type { Engine } from '../level.ts'
import { withEmbedded } from '../sources/merge.ts'
import { type Asset, type FileAt, resourcesOf } from './assets.ts'

/** `name` identifies it, and `title`, which is the name by default, is what players see. */
export type Named = { name: string; title?: string }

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

/** A project whose skin or particles may be separate images, for Judgeline to pack. */
export type ProjectWithImages = Omit<Project, 'skin' | 'particle'> & {
    skin?: Project['skin'] | SkinImages
    particle?: Project['particle'] | ParticleImages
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
    const project = exports.default as ProjectWithImages
    const resources = resourcesOf(label, fileAt)
    const { made, file, optional, json } = resources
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
            ...('sprites' in skin
                ? packedSkin(skin, resources, label)
                : {
                      data: json('skin data', skin.data),
                      texture: file('skin texture', skin.texture),
                  }),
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
            ...('sprites' in particle
                ? packedParticle(particle, resources, label)
                : {
                      data: json('particle data', particle.data),
                      texture: file('particle texture', particle.texture),
                  }),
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
