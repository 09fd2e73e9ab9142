import { zipSync } from 'fflate'
import { hashOfText } from '../content/bytes.ts'
import type { Assets, Catalog, EngineEntry, Entry, Resource } from '../content/catalog.ts'
import { bytesResource, createCatalog } from '../content/catalog.ts'
import { ContentError, messageOf } from '../content/errors.ts'
import { encodeJson } from '../content/json.ts'
import type { Asset, Project } from './project.ts'

const isProject = (value: unknown): value is Project =>
    typeof (value as Project | undefined)?.engine?.backend === 'function'

const entryOf = ({ name, title }: { name: string; title?: string }): Entry => ({
    name,
    title: title ?? name,
})

const bytesOf = (asset: Asset): Uint8Array => {
    const bytes = typeof asset === 'function' ? asset() : asset
    if (bytes instanceof Uint8Array) return bytes
    throw new Error('expected bytes: import the file, or give a function that returns them')
}

/** The catalog of a module whose default export is a project. `label` names its file. */
export const catalogFromModule = async (
    exports: Record<string, unknown>,
    label: string,
): Promise<Catalog> => {
    const project = exports.default
    if (!isProject(project))
        throw new ContentError(
            label,
            'its default export must be defineProject({ engine, levels })',
        )

    const file = (what: string, asset: Asset): Resource =>
        bytesResource(`${label} (${what})`, () => {
            try {
                return bytesOf(asset)
            } catch (cause) {
                throw new ContentError(`${label} (${what})`, messageOf(cause), { cause })
            }
        })
    const json = (what: string, value: unknown): Resource => file(what, () => encodeJson(value))

    const { skin, effect, particle, background, levels = [] } = project
    const clips = Object.entries(effect?.clips ?? {})
    const zipClips = (): Uint8Array =>
        zipSync(Object.fromEntries(clips.map(([, clip], i) => [i, bytesOf(clip)])), {
            // A fixed date keeps the archive's hash the same from build to build.
            mtime: new Date(2000, 0, 1),
        })
    const assets: Assets = {
        skin: skin && {
            ...entryOf(skin),
            data: json('skin data', skin.data),
            texture: file('skin texture', skin.texture),
        },
        effect: effect && {
            ...entryOf(effect),
            data: json('effect data', {
                clips: clips.map(([name], i) => ({ name, filename: String(i) })),
            }),
            audio: file('effect clips', zipClips),
        },
        particle: particle && {
            ...entryOf(particle),
            data: json('particle data', particle.data),
            texture: file('particle texture', particle.texture),
        },
        background: background && {
            ...entryOf(background),
            data: json('background data', background.data),
            configuration: json('background configuration', background.configuration),
            image: file('background image', background.image),
        },
    }

    const engine: EngineEntry = {
        ...entryOf(project.engine),
        ...assets,
        author: project.engine.author,
        description: project.engine.description,
        thumbnail: project.thumbnail && file('thumbnail', project.thumbnail),
        loaded: { ...project.engine, hash: await hashOfText(JSON.stringify(project.engine)) },
    }
    return createCatalog({
        engines: [engine],
        skins: assets.skin ? [assets.skin] : [],
        effects: assets.effect ? [assets.effect] : [],
        particles: assets.particle ? [assets.particle] : [],
        backgrounds: assets.background ? [assets.background] : [],
        levels: levels.map((level) => ({
            ...entryOf(level),
            subtitle: level.artists,
            author: level.author,
            description: level.description,
            rating: level.rating,
            engine,
            data: json(`data of ${level.name}`, level.data),
            music: level.music && file(`music of ${level.name}`, level.music),
            thumbnail: level.cover && file(`cover of ${level.name}`, level.cover),
        })),
    })
}
