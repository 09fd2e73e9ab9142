import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Picks } from '../src/node/sources.ts'
import { openLevel, openSources } from '../src/node/sources.ts'
import type { Level } from '../src/content/level.ts'

const corpus = process.env.JUDGELINE_CORPUS ?? '../shared'

/** The levels of the sources; without any, the named ones of the corpus, or else the bundled. */
export const benchLevels = async (
    sources: string[],
    flags: Picks,
    standard: string[],
): Promise<Level[]> => {
    if (sources.length === 0 && existsSync(join(corpus, 'data'))) {
        const open = (path: string): Promise<Level> =>
            openLevel([
                `node_modules/sonolus-${path.split('/')[0]}-engine/dist`,
                join(corpus, 'data/levels', path),
            ])
        return Promise.all(standard.map(open))
    }
    const opened = await openSources(sources, flags)
    return Promise.all(opened.levels().map((entry) => opened.load(entry)))
}
