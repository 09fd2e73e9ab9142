import { parseArgs } from 'node:util'
import type { Level } from '../src/content/level.ts'
import { benchLevels } from './levels.ts'
import { benchScale } from './scale.ts'
import { benchSeek } from './seek.ts'
import { benchStep } from './step.ts'

type Suite = { run(levels: Level[]): Promise<void>; standard: string[] }

const largest = 'pjsekai/ext-test.gz'

const suites: Record<string, Suite> = {
    step: { run: benchStep, standard: ['bandori/dev-special.gz', 'pjsekai/dev-append.gz'] },
    seek: { run: benchSeek, standard: [largest] },
    scale: { run: benchScale, standard: ['bandori/dev-special.gz', 'pjsekai/dev-append.gz'] },
}

const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { level: { type: 'string' } },
})
const named = positionals.filter((word) => Object.hasOwn(suites, word))
const sources = positionals.filter((word) => !named.includes(word))

for (const name of named.length > 0 ? named : ['step', 'seek']) {
    const { run, standard } = suites[name]!
    await run(await benchLevels(sources, values, standard))
}
