import type { Level } from '../../src/content/level.ts'
import type { ModeWithEntities } from './graph.ts'
import type { Bug } from './kinds.ts'

const misspellings: ((name: string) => string)[] = [
    (name) => name[0]!.toUpperCase() + name.slice(1),
    (name) => `${name}s`,
    (name) => name.slice(0, -2) + name.at(-1) + name.at(-2),
]

const choices: ModeWithEntities[][] = [['play', 'watch', 'preview'], ['watch'], ['preview']]

const rename = (level: Level, modes: ModeWithEntities[], from: string, to: string): Level => {
    const engine = { ...level.engine }
    for (const mode of modes) {
        const archetypes = engine[mode]!.archetypes.map((archetype) => ({
            ...archetype,
            imports: archetype.imports.map((each) =>
                each.name === from ? { ...each, name: to } : each,
            ),
        }))
        Object.assign(engine, { [mode]: { ...engine[mode], archetypes } })
    }
    return { ...level, engine }
}

/** For each way to misspell, the bug of importing each of the level's own values by that name. */
export const importSlips = (level: Level): Bug[][] => {
    const supplied = level.data.entities.flatMap(({ data }) => data.map(({ name }) => name))
    const names = [...new Set(supplied)].filter((name) => /^[a-z]{4}/.test(name))
    return misspellings.map((misspell) =>
        names.flatMap((name) =>
            choices.map((modes) => ({
                says: `"${name}" is imported as "${misspell(name)}" in ${modes.join(' and ')}`,
                plant: async () => rename(level, modes, name, misspell(name)),
            })),
        ),
    )
}
