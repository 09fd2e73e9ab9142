import { modes } from '../../content/catalog.ts'
import { cornerNames } from '../../content/formats/schemas/assets.ts'
import type { Level, Skin } from '../../content/level.ts'

// An engine takes one path where a skin has its own sprites, and another where it falls back to
// the standard ones. One skin shows only one of the two, so a baseline pretends to have the other.

export type AssetChoice = 'all' | 'standard'

type Declared = Record<'sprites' | 'clips' | 'effects', Set<string>>

const declaredBy = ({ engine }: Level): Declared => {
    const data = modes.flatMap((mode) => engine[mode] ?? [])
    const namesOf = (items: { name: string }[]): Set<string> =>
        new Set(items.map(({ name }) => name))
    return {
        sprites: namesOf(data.flatMap(({ skin }) => skin.sprites)),
        clips: namesOf(data.flatMap((each) => ('effect' in each ? each.effect.clips : []))),
        effects: namesOf(data.flatMap((each) => ('particle' in each ? each.particle.effects : []))),
    }
}

const isStandard = (name: string): boolean => name.startsWith('#')

/** The choices under which the engine finds other assets than those that the level has. */
export const otherAssetChoices = (level: Level): AssetChoice[] => {
    const { sprites, clips, effects } = declaredBy(level)
    const { skin, effect, particle } = level
    const items = [
        [sprites, skin.data.sprites.map(({ name }) => name)],
        [clips, [...effect.clips.keys()]],
        [effects, particle.data.effects.map(({ name }) => name)],
    ] as const
    const states = items.flatMap(([declared, supplied]) =>
        [...declared].map((name) => ({ name, isThere: supplied.includes(name) })),
    )
    const choices: AssetChoice[] = []
    if (states.some(({ isThere }) => !isThere)) choices.push('all')
    if (states.some(({ name, isThere }) => isThere && !isStandard(name))) choices.push('standard')
    return choices
}

const transform = Object.fromEntries(
    cornerNames.map((corner) => [corner, { [corner]: 1 }]),
) as Skin['data']['sprites'][number]['transform']

/** The level with stand-ins for what it lacks, which show and sound nothing in particular. */
export const withAssets = (level: Level, choice: AssetChoice): Level => {
    const declared = declaredBy(level)
    const choose = <T extends { name: string }>(
        supplied: readonly T[],
        names: Set<string>,
        standIn: (name: string) => T,
    ): T[] => {
        if (choice === 'standard') return supplied.filter(({ name }) => isStandard(name))
        const known = new Set(supplied.map(({ name }) => name))
        return [...supplied, ...[...names].filter((name) => !known.has(name)).map(standIn)]
    }
    const { skin, effect, particle } = level
    const sprites = choose(skin.data.sprites, declared.sprites, (name) => {
        return { name, x: 0, y: 0, w: 1, h: 1, transform }
    })
    const effects = choose(particle.data.effects, declared.effects, (name) => {
        return { name, transform, groups: [] }
    })
    const clips = choose(
        [...effect.clips].map(([name, media]) => ({ name, media })),
        declared.clips,
        (name) => ({ name, media: { label: name, bytes: new Uint8Array() } }),
    )
    return {
        ...level,
        skin: { ...skin, data: { ...skin.data, sprites } },
        effect: { ...effect, clips: new Map(clips.map(({ name, media }) => [name, media])) },
        particle: { ...particle, data: { ...particle.data, effects } },
    }
}
