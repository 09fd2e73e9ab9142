import type {
    BackgroundConfiguration,
    BackgroundData,
    LevelData,
    ParticleData,
    ParticleDataEffect,
    SkinData,
    SkinDataTransform,
} from '@sonolus/core'
import type { Engine } from '../engine.ts'

/**
 * An encoded image or sound: a path relative to the module, a URL made from `import.meta.url`, its
 * bytes, or a function that makes them. The page of `judgeline serve` never calls such a function.
 */
export type Asset = string | URL | Uint8Array | (() => Uint8Array)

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
    /** The sound clips are keyed by name. */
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

/** A sprite's image, with a change to the quad that it is drawn on. */
export type SpriteImage = {
    image: Asset
    /** How many times wider and taller than its quad it is drawn, as for a glow around a note. */
    scale?: readonly [x: number, y: number]
    /** Any other change to the quad, as a Sonolus skin gives it. It cannot be used with `scale`. */
    transform?: SkinDataTransform
}

/** A skin of separate PNG or JPEG images, which Judgeline packs into one texture. */
export type SkinImages = Named & {
    /** The images are keyed by sprite name. */
    sprites: Readonly<Record<string, Asset | SpriteImage>>
    /** Whether the images are smoothed when they are scaled: true by default. */
    interpolation?: boolean
}

/** Particle effects with separate PNG or JPEG images, which Judgeline packs into one texture. */
export type ParticleImages = Named & {
    /** A particle's `sprite` is an index into this list. */
    sprites: readonly Asset[]
    /** Effects are in the Sonolus format. One with no `transform` leaves its quad as it is. */
    effects: readonly (Omit<ParticleDataEffect, 'transform'> & Partial<ParticleDataEffect>)[]
    /** Whether the images are smoothed when they are scaled: true by default. */
    interpolation?: boolean
}
