import type {
    BackgroundConfiguration,
    BackgroundData,
    LevelData,
    ParticleData,
    SkinData,
} from '@sonolus/core'
import type { LevelEntry } from './catalog.ts'
import type { Engine } from './engine.ts'
import type { ContentWarning } from './errors.ts'

export type { Configuration, Engine, Mode, ModeData, Option, UiConfiguration } from './engine.ts'

/** An image or a sound, still encoded. `label` names its file in messages. */
export type Media = { label: string; bytes: Uint8Array }

export type Skin = { name: string; data: SkinData; texture: Media }

/** Sound clips by name. */
export type Effect = { name: string; clips: ReadonlyMap<string, Media> }

export type Particle = { name: string; data: ParticleData; texture: Media }

export type Background = {
    name: string
    /** `aspectRatio` is the image's own where the data gave none. */
    data: BackgroundData & { aspectRatio: number; scaleX: number; scaleY: number }
    configuration: BackgroundConfiguration
    image?: Media
}

/** `seconds` is read from the file's header, and is 0 where that does not say. */
export type Music = Media & { seconds: number }

/** A validated level with all that it needs to be played. */
export type Level = {
    name: string
    title: string
    /** Identifies the level data, however its file was compressed. */
    hash: string
    data: LevelData
    engine: Engine
    skin: Skin
    effect: Effect
    particle: Particle
    background: Background
    music?: Music
    warnings: ContentWarning[]
    /** Its source entry, with the assets that it was loaded with. That is enough to save it again. */
    entry?: LevelEntry
}
