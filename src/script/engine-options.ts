import type { Bucket } from './declarations/buckets.ts'
import type { Effect } from './declarations/effects.ts'
import type { Instruction, InstructionIcon } from './declarations/instructions.ts'
import type { KeyLayoutOptions } from './declarations/keys.ts'
import type { Particle } from './declarations/particles.ts'
import type { Skin } from './declarations/skin.ts'
import type { UiConfig } from './declarations/ui.ts'
import type { ArchetypeClass } from './entities/archetype.ts'
import type { EntityMode } from './scope.ts'

export type ModeArchetypes<M extends EntityMode> = {
    archetypes: readonly (ArchetypeClass & { mode: M })[]
}

export type TutorialMode = {
    instructions?: Readonly<Record<string, Instruction>>
    instructionIcons?: Readonly<Record<string, InstructionIcon>>
    /** Runs once, before the first frame. */
    preprocess?: () => void
    /** Runs when the player asks for the previous or the next lesson. */
    navigate?: () => void
    /** Runs in each frame. */
    update?: () => void
}

export type EngineOptions = {
    name: string
    title?: string
    author?: string
    description?: string
    skin?: Skin
    effects?: Readonly<Record<string, Effect>>
    particles?: Readonly<Record<string, Particle>>
    buckets?: Readonly<Record<string, Bucket>>
    /** Pass the result of `options()`. */
    options?: Readonly<Record<string, number | boolean>>
    ui?: UiConfig
    /** These keys play the engine until a player saves a layout of their own. */
    keyLayout?: KeyLayoutOptions
    play?: ModeArchetypes<'play'>
    watch?: ModeArchetypes<'watch'> & {
        /**
         * Returns the time that spawn and despawn times are compared with. The default is `time`.
         */
        updateSpawn?: () => number
    }
    preview?: ModeArchetypes<'preview'>
    tutorial?: TutorialMode
}
