import type { Engine } from '../content/level.ts'
import type { Backend } from '../runtime/backend.ts'
import { backendOf } from './backend.ts'
import { type Bucket, bucketData } from './declarations/buckets.ts'
import type { Effect } from './declarations/effects.ts'
import { namesOf } from './declarations/group.ts'
import type { Instruction, InstructionIcon } from './declarations/instructions.ts'
import { type KeyLayoutOptions, keyLayoutOf } from './declarations/keys.ts'
import { optionList } from './declarations/options.ts'
import type { Particle } from './declarations/particles.ts'
import type { Skin } from './declarations/skin.ts'
import { type UiConfig, uiConfigurationOf } from './declarations/ui.ts'
import type { ArchetypeClass, EntityMode } from './entities/definition.ts'
import { describeArchetypes } from './entities/describe.ts'
import { time } from './game/time.ts'

export type ModeArchetypes<M extends EntityMode> = {
    archetypes: readonly (ArchetypeClass & { mode: M })[]
}

export type TutorialMode = {
    instructions?: Readonly<Record<string, Instruction>>
    instructionIcons?: Readonly<Record<string, InstructionIcon>>
    /** Runs once, first. */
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
    /** What `options()` returned. */
    options?: Readonly<Record<string, number | boolean>>
    ui?: UiConfig
    /** The keys that play it, until a player saves a layout of their own. */
    keyLayout?: KeyLayoutOptions
    play?: ModeArchetypes<'play'>
    watch?: ModeArchetypes<'watch'> & {
        /** The clock that spawn and despawn times are compared with: `time` by default. */
        updateSpawn?: () => number
    }
    preview?: ModeArchetypes<'preview'>
    tutorial?: TutorialMode
}

/** An engine as the runtime knows it. Whoever loads its module adds the hash. */
export type ScriptEngine = Omit<Engine, 'hash'> & {
    author?: string
    description?: string
    backend: Backend
}

/** Puts archetypes and declarations together. Their mistakes are thrown here, not in play. */
export const defineEngine = (options: EngineOptions): ScriptEngine => {
    const { name, title = name, author, description, play, preview, tutorial } = options
    const watch = options.watch && {
        ...options.watch,
        updateSpawn: options.watch.updateSpawn ?? time,
    }

    const drawn = {
        skin: { renderMode: options.skin?.renderMode, sprites: namesOf(options.skin) },
        nodes: [],
    }
    const live = {
        ...drawn,
        effect: { clips: namesOf(options.effects) },
        particle: { effects: namesOf(options.particles) },
    }
    const buckets = Object.values(options.buckets ?? {}).map((one) => bucketData(one, options.skin))
    const presence = (callback: unknown): 0 | undefined => (callback ? 0 : undefined)

    return {
        name,
        title,
        author,
        description,
        configuration: { options: optionList(options.options), ui: uiConfigurationOf(options.ui) },
        rom: new Float32Array(),
        keyLayout: options.keyLayout && keyLayoutOf(options.keyLayout, name),
        play: play && { ...live, buckets, archetypes: describeArchetypes('play', play.archetypes) },
        watch: watch && {
            ...live,
            buckets,
            archetypes: describeArchetypes('watch', watch.archetypes),
            updateSpawn: presence(watch.updateSpawn),
        },
        preview: preview && {
            ...drawn,
            archetypes: describeArchetypes('preview', preview.archetypes),
        },
        tutorial: tutorial && {
            ...live,
            instruction: {
                texts: namesOf(tutorial.instructions),
                icons: namesOf(tutorial.instructionIcons),
            },
            preprocess: presence(tutorial.preprocess),
            navigate: presence(tutorial.navigate),
            update: presence(tutorial.update),
        },
        backend: backendOf({ ...options, watch }),
    }
}
