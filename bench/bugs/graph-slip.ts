import type { Engine, Level, Option } from '../../src/content/level.ts'
import { reads, rewriteEngine, type Place, type Rewrite } from './graph.ts'
import type { Bug, Shuffle } from './kinds.ts'
import type { Trigger } from './runs.ts'

/** A mistake in a compiled engine, which is made wherever `rewrite` matches within one site. */
export type GraphSlip = Omit<Place, 'archetype'> & {
    says: string
    /** A site is one archetype or all of them. This allows only notes, or only all. */
    sites?: 'notes' | 'all'
    trigger?: Trigger
    rewrite: Rewrite
}

/** Each list holds the forms of one mistake, such as one for each option. */
export type GraphSlips = (engine: Engine) => GraphSlip[][]

export type NumberedOption = Option & { cell: number }

/** The options that a mode reads. */
export const optionsOf = (engine: Engine, mode: Place['modes'][number]): NumberedOption[] => {
    const cells = new Set<unknown>()
    rewriteEngine(engine, { modes: [mode] }, (node) => {
        if (reads(node, mode, 'options')) cells.add(node.args[1])
        return undefined
    })
    const all = engine.configuration.options.map((option, cell) => ({ ...option, cell }))
    return all.filter(({ cell }) => cells.has(cell))
}

export const withOption = (engine: Engine, { cell }: NumberedOption, value: number): Trigger => ({
    options: engine.configuration.options.map(({ def }) => def).with(cell, value),
})

/** A value that a player might choose in place of the default. */
export const otherValueOf = (option: Option): number => {
    if (option.type !== 'slider') return option.def ? 0 : 1
    const { def, min, max } = option
    return (def + (max - def > def - min ? max : min)) / 2
}

/** Makes the code read an option's default, whatever the player chose. */
export const ignore =
    ({ cell, def }: NumberedOption): Rewrite =>
    (node, mode) =>
        reads(node, mode, 'options', cell) ? def : undefined

export const dropCalls =
    (funcs: RegExp): Rewrite =>
    ({ func }) =>
        funcs.test(func) ? 0 : undefined

/** The slip at each site where it matches. Half of the time, one in shared code comes first. */
export function* bugsOf(level: Level, slip: GraphSlip, shuffle: Shuffle): Generator<Bug> {
    const { engine } = level
    const archetypes = slip.modes.flatMap((mode) =>
        engine[mode]!.archetypes.map(({ name }) => name),
    )
    const notes = engine.play!.archetypes.filter(({ hasInput }) => hasInput).map(({ name }) => name)
    const each = shuffle(slip.sites === 'notes' ? notes : [...new Set(archetypes)])
    const sites = { notes: [each], all: [[undefined]], any: shuffle([each, [undefined]]) }
    for (const archetype of sites[slip.sites ?? 'any'].flat()) {
        const faulty = rewriteEngine(engine, { ...slip, archetype }, slip.rewrite)
        if (!faulty) continue
        const says = `${archetype ?? 'Every archetype'} in ${slip.modes.join(' and ')} ${slip.says}`
        yield { says, trigger: slip.trigger, plant: async () => ({ ...level, engine: faulty }) }
    }
}
