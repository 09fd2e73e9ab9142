import type {
    BackgroundConfiguration,
    BackgroundData,
    EngineConfiguration,
    EngineConfigurationMetric,
    EngineConfigurationOption,
    EngineConfigurationUI,
    EnginePlayData,
    EnginePreviewData,
    EngineTutorialData,
    EngineWatchData,
    LevelData,
    ParticleData,
    SkinData,
} from '@sonolus/core'
import type { LevelEntry } from './catalog.ts'
import type { KeyLayout } from './formats/key-layout.ts'
import type { MissingError } from './errors.ts'

/** An image or a sound, still encoded. `label` names its file in messages. */
export type Media = { label: string; bytes: Uint8Array }

/** Something odd in the content that does not stop it from playing. */
export type ContentWarning = { code: string; message: string }

export type Metric = EngineConfigurationMetric | 'time'

export type UiConfiguration = Omit<EngineConfigurationUI, 'primaryMetric' | 'secondaryMetric'> & {
    primaryMetric: Metric
    secondaryMetric: Metric
}

export type Option = EngineConfigurationOption & { title?: string; category?: string }

export type Configuration = Omit<EngineConfiguration, 'options' | 'ui'> & {
    options: Option[]
    optionCategories?: { name: string; title: string }[]
    ui: UiConfiguration
}

/** How many cells each entity has in a block, where a mode declares that. */
export type EntityLengths = {
    entityMemoryLength?: number
    entityDataLength?: number
    entitySharedMemoryLength?: number
}

export type ModeData = {
    play: EnginePlayData & EntityLengths
    watch: EngineWatchData & EntityLengths
    preview: EnginePreviewData & Omit<EntityLengths, 'entityMemoryLength'>
    tutorial: EngineTutorialData
}

export type Mode = keyof ModeData

/** The shape of each mode is validated. What its nodes mean is for the VM to check. */
export type Engine = Partial<ModeData> & {
    name: string
    title: string
    /** Identifies this build, however its files were compressed. */
    hash: string
    configuration: Configuration
    rom: Float32Array
    /** The keys that it suggests. Only an engine written in TypeScript can declare them. */
    keyLayout?: KeyLayout
    /** The modes whose files its source lists, and does not have. */
    absentModes?: AbsentMode[]
    /** For an engine written in TypeScript: the file and line in it where an error was thrown. */
    placeOf?(error: unknown): string | undefined
}

/** A development server lists every mode with no hash, and writes only the one that it runs. */
export type AbsentMode = { mode: Mode; error: MissingError; hasHash: boolean }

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
    /** Where it came from, with the assets that it was loaded with: enough to save it again. */
    entry?: LevelEntry
}
