import type { Assertions, Engine, Mode } from './engine.ts'
import type { ContentWarning } from './errors.ts'

export type ReadOptions = {
    signal?: AbortSignal | undefined
    /** The share done, from 0 to 1. */
    onProgress?: ((share: number) => void) | undefined
}

/** A file that is read only when it is needed. */
export type Resource = {
    /** Names the file in messages. */
    label: string
    /** The SHA-1 that its source claims for it, which may be wrong. */
    hash?: string | undefined
    /** Rejects with `MissingError` when the file is not there, else with `ContentError`. */
    read(options?: ReadOptions): Promise<Uint8Array>
}

/** What every entry has. Its texts are untrusted, and may hold keys that `words` spells out. */
export type Entry = {
    name: string
    title: string
    /** For a level, its artists. */
    subtitle?: string | undefined
    author?: string | undefined
    description?: string | undefined
    tags?: string[] | undefined
    /** For a level, its cover. */
    thumbnail?: Resource | undefined
    /** The version of the item's format, where its source states one. */
    version?: number | undefined
}

export type SkinEntry = Entry & { data: Resource; texture: Resource }
export type ParticleEntry = Entry & { data: Resource; texture: Resource }
export type EffectEntry = Entry & { data: Resource; audio: Resource }
export type BackgroundEntry = Entry & { data: Resource; configuration: Resource; image: Resource }

/** What a level looks and sounds like. */
export type Assets = {
    skin?: SkinEntry | undefined
    effect?: EffectEntry | undefined
    particle?: ParticleEntry | undefined
    background?: BackgroundEntry | undefined
}

export const assetKinds = ['skin', 'effect', 'particle', 'background'] as const

export type AssetKind = keyof Assets

/** Asks `choose` for an asset of each kind. It must answer with one of that kind, or with none. */
export const chooseAssets = (choose: (kind: AssetKind) => Assets[AssetKind]): Assets =>
    Object.fromEntries(assetKinds.map((kind) => [kind, choose(kind)]))

export type EngineEntry = Entry &
    Assets & {
        /** A TypeScript engine has no files, since no collection or server can carry its code. */
        files?: EngineFiles | undefined
        /** An engine that trusted code supplied. It is passed through as it is. */
        loaded?: Engine | undefined
        /** Only the build of a sonolus.py project has them. No collection or server carries them. */
        assertions?: Assertions | undefined
    }

export type EngineFiles = { [M in Mode | 'rom']?: Resource | undefined } & {
    configuration: Resource
}

/** Its own assets take the place of its engine's. */
export type LevelEntry = Entry &
    Assets & {
        rating?: number | undefined
        engine: EngineEntry
        data: Resource
        music?: Resource | undefined
        /** A short excerpt of the music. */
        preview?: Resource | undefined
    }

export type ReplayEntry = Entry & {
    level: LevelEntry
    data: Resource
    configuration: Resource
    inputLog?: Resource | undefined
}

export type Entries = {
    levels: LevelEntry
    engines: EngineEntry
    skins: SkinEntry
    effects: EffectEntry
    particles: ParticleEntry
    backgrounds: BackgroundEntry
    replays: ReplayEntry
}

export type Kind = keyof Entries

export const kinds = [
    'levels',
    'engines',
    'skins',
    'effects',
    'particles',
    'backgrounds',
    'replays',
] as const satisfies Kind[]

/** What some sources hold. `warnings` tells of items that had to be left out. */
export type Catalog = { [K in Kind]: Entries[K][] } & { warnings: ContentWarning[] }

export const createCatalog = (parts: Partial<Catalog> = {}): Catalog => ({
    levels: [],
    engines: [],
    skins: [],
    effects: [],
    particles: [],
    backgrounds: [],
    replays: [],
    warnings: [],
    ...parts,
})

export const modes = ['play', 'watch', 'preview', 'tutorial'] as const satisfies Mode[]

/** The modes that an engine lists. Loading it can still find one of them missing. */
export const modesOf = (engine: EngineEntry): Mode[] =>
    modes.filter((mode) => (engine.loaded ?? engine.files)?.[mode])

/** Makes a resource of bytes, or of a function that is called once, at the first read. */
export const bytesResource = (
    label: string,
    bytes: Uint8Array | (() => Uint8Array | Promise<Uint8Array>),
): Resource => {
    let made: Uint8Array | Promise<Uint8Array> | undefined
    return { label, read: async () => (made ??= typeof bytes === 'function' ? bytes() : bytes) }
}
