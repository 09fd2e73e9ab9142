import project from '../levels/starlane/index.ts'
import type { Level } from '../src/content/level.ts'
import { loadLevel } from '../src/content/load.ts'
import { catalogFromModule } from '../src/content/project/project.ts'

export * from './player-harness.ts'

/** Starlane paints its images only in Node, so the test serves them beside the page. */
const served = (name: string): URL => new URL(encodeURIComponent(name), location.href)

const { skin, particle, background } = project
const sprites = Object.entries(skin.sprites).map(([name, sprite]) => [
    name,
    { ...sprite, image: served(`skin-${name}`) },
])
const inPage = {
    ...project,
    skin: { ...skin, sprites: Object.fromEntries(sprites) },
    particle: { ...particle, sprites: particle.sprites.map((_, i) => served(`particle-${i}`)) },
    background: { ...background, image: served('background') },
}
const catalog = catalogFromModule({ default: inPage }, 'starlane')

/** Loads a Starlane level. The stepped clock plays no sound, so its music is not synthesised. */
export const starlane = async (name: string): Promise<Level> => {
    const entry = (await catalog).levels.find((level) => level.name === name)!
    return loadLevel({ ...entry, music: undefined })
}
