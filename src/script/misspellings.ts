import leven from 'leven'
import type { ContentWarning } from '../content/errors.ts'
import type { EngineOptions } from './engine-options.ts'
import type { ArchetypeClass } from './entities/archetype.ts'
import { baseClasses, callbackNames } from './entities/modes.ts'
import type { EntityMode } from './scope.ts'

// A module runs without a check of its types, so nothing else notices a misspelt name.

const engineKeys = Object.keys({
    name: true,
    title: true,
    author: true,
    description: true,
    skin: true,
    effects: true,
    particles: true,
    buckets: true,
    options: true,
    ui: true,
    keyLayout: true,
    play: true,
    watch: true,
    preview: true,
    tutorial: true,
} satisfies Record<keyof EngineOptions, true>)

const watchKeys = ['archetypes', 'updateSpawn']
const tutorialKeys = ['instructions', 'instructionIcons', 'preprocess', 'navigate', 'update']
const staticNames = ['isScored', 'callbackOrder']

/** Case and underscores do not count, so `update_parallel` from sonolus.py is found too. */
const lettersOf = (name: string): string => name.toLowerCase().replaceAll('_', '')
const sorted = (letters: string): string => [...letters].toSorted().join('')

/** Returns the known name that is the fewest edits away, if that is one or two. */
const nearestTo = (name: string, known: readonly string[]): string | undefined => {
    const given = lettersOf(name)
    const distanceTo = (each: string): number => leven(given, lettersOf(each))
    // Many real words are two edits from a short name, so there the letters must be the same.
    const allowance = (each: string): number =>
        each.length >= 8 || sorted(given) === sorted(lettersOf(each)) ? 2 : 1
    const near = known.filter((each) => distanceTo(each) <= allowance(each))
    return near.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0]
}

type Slip = { name: string; meant: string }

/** Finds the members of `owner` that are near a known name which it lacks. */
const slipsIn = (owner: object | undefined, known: readonly string[]): Slip[] => {
    const members = Object.entries(Object.getOwnPropertyDescriptors(owner ?? {}))
    const absent = known.filter((each) => !members.some(([name]) => name === each))
    return members.flatMap(([name, { get }]) => {
        if (get || known.includes(name)) return []
        const meant = nearestTo(name, absent)
        return meant ? [{ name, meant }] : []
    })
}

/** A class and its ancestors, short of Judgeline's own. */
const lineOf = (type: ArchetypeClass): ArchetypeClass[] =>
    type.prototype instanceof baseClasses[type.mode]
        ? [type, ...lineOf(Object.getPrototypeOf(type) as ArchetypeClass)]
        : []

const warningOf = (owner: string, { name, meant }: Slip): ContentWarning => ({
    code: 'unknown-name',
    message: `${owner} has "${name}", which Judgeline does not use; did you mean "${meant}"?`,
})

const checkArchetypes = (mode: EntityMode, types: readonly ArchetypeClass[]): ContentWarning[] => {
    const classes = [...new Set(types.flatMap(lineOf))]
    // A member that an archetype refers to is the author's own helper.
    const referred = new Set(classes.join().match(/(?<=\.)[\w$]+/g))
    return classes.flatMap((type) =>
        [...slipsIn(type.prototype as object, callbackNames[mode]), ...slipsIn(type, staticNames)]
            .filter(({ name }) => !referred.has(name))
            .map((slip) => warningOf(`the ${mode} archetype ${type.name}`, slip)),
    )
}

/** Warns of each name in an engine that is a letter or two from one that Judgeline would use. */
export const findMisspellings = (engine: EngineOptions): ContentWarning[] => [
    ...slipsIn(engine, engineKeys).map((slip) => warningOf('the engine', slip)),
    ...slipsIn(engine.watch, watchKeys).map((slip) => warningOf('watch mode', slip)),
    ...slipsIn(engine.tutorial, tutorialKeys).map((slip) => warningOf('the tutorial', slip)),
    ...(['play', 'watch', 'preview'] as const).flatMap((mode) =>
        checkArchetypes(mode, engine[mode]?.archetypes ?? []),
    ),
]
