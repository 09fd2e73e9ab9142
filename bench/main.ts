import { parseArgs } from 'node:util'
import type { Level } from '../src/content/level.ts'
import { benchBot } from './bot.ts'
import { benchBrowser } from './browser.ts'
import { benchLevels } from './levels.ts'
import { benchScale } from './scale.ts'
import { benchScript } from './script.ts'
import { benchSeek } from './seek.ts'
import { benchStep } from './step.ts'

/** `standard` names the corpus levels to use without sources. A suite without it takes no levels. */
type Suite = { run(levels: Level[]): Promise<void>; standard?: string[] }

const typical = ['bandori/dev-special.gz', 'pjsekai/dev-append.gz']
const largest = ['pjsekai/ext-test.gz']

const suites: Record<string, Suite> = {
    step: { run: benchStep, standard: typical },
    seek: { run: benchSeek, standard: largest },
    scale: { run: benchScale, standard: typical },
    script: { run: benchScript },
    bot: { run: benchBot, standard: typical },
    browser: { run: benchBrowser, standard: typical },
}

const quick = ['step', 'seek', 'script']

const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { level: { type: 'string' } },
})
const named = positionals.filter((word) => Object.hasOwn(suites, word))
const sources = positionals.filter((word) => !named.includes(word))

for (const name of named.length > 0 ? named : quick) {
    const { run, standard } = suites[name]!
    await run(standard ? await benchLevels(sources, values, standard) : [])
}
