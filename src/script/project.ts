import type {
    BackgroundConfiguration,
    BackgroundData,
    LevelData,
    ParticleData,
    SkinData,
} from '@sonolus/core'
import type { ScriptEngine } from './engine.ts'

/**
 * An encoded image or sound: a path relative to the module, its bytes, or a function that makes
 * them. Only Node calls such a function, so a page never pays for it.
 */
export type Asset = string | Uint8Array | (() => Uint8Array)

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
    engine: ScriptEngine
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

/** Declares a module's default export, which makes the module a source for every command. */
export const defineProject = (project: Project): Project => project
