import type { Engine } from '../content/level.ts'
import type { Backend } from '../runtime/machine.ts'
import { backendOf } from './backend.ts'
import { bucketData } from './declarations/buckets.ts'
import { namesOf } from './declarations/group.ts'
import { keyLayoutOf } from './declarations/keys.ts'
import { optionList } from './declarations/options.ts'
import { uiConfigurationOf } from './declarations/ui.ts'
import type { EngineOptions } from './engine-options.ts'
import { describeArchetypes } from './entities/describe.ts'
import { time } from './game/time.ts'
import { findMisspellings } from './misspellings.ts'

/** An engine as the runtime knows it. Whoever loads its module adds the hash. */
export type ScriptEngine = Omit<Engine, 'hash'> & {
    author?: string
    description?: string
    backend: Backend
}

/** Assembles an engine. A mistake in an archetype or a declaration is thrown here, not in play. */
export const defineEngine = (options: EngineOptions): ScriptEngine => {
    const { name, title = name, author, description, play, preview, tutorial } = options
    const watch = options.watch && {
        ...options.watch,
        updateSpawn: options.watch.updateSpawn ?? time,
    }

    const drawing = {
        skin: { renderMode: options.skin?.renderMode, sprites: namesOf(options.skin) },
        nodes: [],
    }
    const animated = {
        ...drawing,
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
        play: play && {
            ...animated,
            buckets,
            archetypes: describeArchetypes('play', play.archetypes),
        },
        watch: watch && {
            ...animated,
            buckets,
            archetypes: describeArchetypes('watch', watch.archetypes),
            updateSpawn: presence(watch.updateSpawn),
        },
        preview: preview && {
            ...drawing,
            archetypes: describeArchetypes('preview', preview.archetypes),
        },
        tutorial: tutorial && {
            ...animated,
            instruction: {
                texts: namesOf(tutorial.instructions),
                icons: namesOf(tutorial.instructionIcons),
            },
            preprocess: presence(tutorial.preprocess),
            navigate: presence(tutorial.navigate),
            update: presence(tutorial.update),
        },
        backend: backendOf({ ...options, watch }),
        warnings: () => findMisspellings(options),
    }
}
