import project from '../levels/starlane/index.ts'
import type { Level } from '../src/content/level.ts'
import { loadLevel } from '../src/content/load.ts'
import { catalogFromModule } from '../src/content/project/project.ts'

export * from './player-harness.ts'

const catalog = catalogFromModule({ default: project }, 'starlane')

/** A Starlane level. The stepped clock plays no sound, so its music is not synthesised. */
export const starlane = async (name: string): Promise<Level> => {
    const entry = (await catalog).levels.find((level) => level.name === name)!
    return loadLevel({ ...entry, music: undefined })
}
