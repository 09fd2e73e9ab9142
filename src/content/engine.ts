import type {
    EngineConfiguration,
    EngineConfigurationMetric,
    EngineConfigurationOption,
    EngineConfigurationUI,
    EnginePlayData,
    EnginePreviewData,
    EngineTutorialData,
    EngineWatchData,
} from '@sonolus/core'
import type { ContentWarning, MissingError } from './errors.ts'
import type { KeyLayout } from './formats/key-layout.ts'

export type Metric = EngineConfigurationMetric | 'time'

export type UiConfiguration = Omit<EngineConfigurationUI, 'primaryMetric' | 'secondaryMetric'> & {
    primaryMetric: Metric
    secondaryMetric: Metric
}

/** The HUD settings that each hold a size and an opacity. */
export const visibilityNames = [
    'menuVisibility',
    'judgmentVisibility',
    'comboVisibility',
    'primaryMetricVisibility',
    'secondaryMetricVisibility',
    'progressVisibility',
    'tutorialNavigationVisibility',
    'tutorialInstructionVisibility',
] as const

export type VisibilityName = (typeof visibilityNames)[number]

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
    /** For an engine written in TypeScript: what looks wrong in its source. */
    warnings?(): ContentWarning[]
    /** For an engine built from a sonolus.py project: the assertions that its compiler listed. */
    assertions?: Assertions | undefined
}

/** A check in an engine's source. When it fails, the engine logs its code and calls `DebugPause`. */
export type Assertion = {
    message: string
    /** Each is `file:line`. The first is the check's own, and the rest are its callers'. */
    places: string[]
}

/** By their codes. */
export type Assertions = Readonly<Record<number, Assertion>>

/** A development server lists every mode with no hash, and writes only the one that it runs. */
export type AbsentMode = { mode: Mode; error: MissingError; hasHash: boolean }
