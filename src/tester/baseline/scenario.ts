import * as v from 'valibot'
import { modes } from '../../content/catalog.ts'
import { finite, listOf } from '../../content/formats/json.ts'
import { between } from '../../content/formats/schemas/common.ts'
import type { Engine } from '../../content/level.ts'
import { defaultFps, type DriverSetup } from '../../driver/driver.ts'
import { recallOptions } from '../../driver/options.ts'
import type { TouchScript } from '../../replay/touch-script.ts'

export const conditionEntries = {
    fps: between(1, 1000),
    aspect: between(0.1, 10),
    seed: finite,
    /** Only options that were not at their defaults are kept, so that a changed default shows. */
    options: listOf(v.object({ name: v.string(), value: finite })),
}

const conditionsSchema = v.object({
    ...conditionEntries,
    inputOffset: v.optional(finite),
    audioOffset: v.optional(finite),
    debug: v.optional(v.boolean()),
    stretches: v.optional(listOf(v.object({ from: finite, to: finite }))),
})

export type StoredConditions = v.InferOutput<typeof conditionsSchema>

export const scenarioSchema = v.object({
    /** Names its folder in the file. */
    id: v.string(),
    /** Names it in a sentence, as in `the play with early touches`. */
    title: v.string(),
    mode: v.picklist(modes),
    conditions: conditionsSchema,
    /** The swept conditions among them, each as `--vary` takes it. */
    varied: v.optional(listOf(v.string())),
    /** Pretends that every declared sprite, clip and effect is there, or only the standard ones. */
    assets: v.optional(v.picklist(['all', 'standard'])),
    /** Watches the latest play before it, and not the autoplay. */
    isReplay: v.optional(v.boolean()),
    /** The level times to which watch mode jumps after its end. */
    seeks: v.optional(listOf(finite)),
    /** Which frames have their values kept. With `some`, the others keep an outline. */
    frames: v.picklist(['all', 'some', 'none']),
})

/** One run of a baseline, with all that it takes to make the run again. */
export type Scenario = v.InferOutput<typeof scenarioSchema> & { script?: TouchScript }

const assetWords = {
    all: ' (with every declared sprite, clip and effect)',
    standard: ' (with standard sprites, clips and effects only)',
}

export const describeRun = ({ title, varied, assets }: Scenario): string =>
    title + (varied ? ` under ${varied.join(', ')}` : '') + (assets ? assetWords[assets] : '')

export const storedConditions = (engine: Engine, setup: DriverSetup): StoredConditions => {
    const { fps = defaultFps, aspect = 16 / 9, seed = 0, inputOffset, audioOffset, debug } = setup
    const options = engine.configuration.options.flatMap(({ name, def }, place) => {
        const value = setup.options?.[place] ?? def
        return value === def ? [] : { name, value }
    })
    const stretches = setup.stretches?.map(({ from, to }) => ({ from, to }))
    return { fps, aspect, seed, options, inputOffset, audioOffset, debug, stretches }
}

/** Of the caller's own setup, only the back end and the observers are used. */
export const recallSetup = (
    engine: Engine,
    { fps, aspect, seed, options, inputOffset, audioOffset, debug, stretches }: StoredConditions,
    { backend, observers }: DriverSetup,
): DriverSetup => ({
    fps,
    aspect,
    seed,
    inputOffset,
    audioOffset,
    debug,
    stretches,
    backend,
    observers,
    options: recallOptions(engine, {
        options: options.map(({ value }) => value),
        optionNames: options.map(({ name }) => name),
    }),
})
