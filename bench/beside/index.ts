import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { type Browser, chromium } from '@playwright/test'
import { pack } from '../../e2e/player-page.ts'
import config from '../../playwright.config.ts'
import { solve } from '../../src/bot/bot.ts'
import type { Level } from '../../src/content/level.ts'
import { backendFor } from '../../src/vm/backend.ts'
import { call, pageFor, percentile } from '../browser.ts'
import { median, printTable } from '../table.ts'
import { watchFreezes } from './freezes.ts'
import { watchProcessorTime } from './processor-time.ts'
import { firstVisit, linkToStage, packageMegabytes } from './visit.ts'

type Figures = Record<string, number>
type RunReport = { timing: { framesMs: number }; result: { perfect: number } }

const liveSeconds = 10

/** Measures the two checkouts in turn, and prints the median of each figure. */
const compare = async (
    title: string,
    other: string,
    rounds: number,
    measure: (checkout: string) => Promise<Figures> | Figures,
): Promise<void> => {
    const [before, now]: [Figures[], Figures[]] = [[], []]
    for (let round = 0; round < rounds; round++) {
        before.push(await measure(other))
        now.push(await measure(resolve('.')))
    }
    const rows = Object.keys(now[0]!).map((What) => {
        const [Other, This] = [before, now].map((runs) => median(runs.map((run) => run[What]!)))
        return { What, Other: Other!, This: This!, 'Other over this': Other! / This! }
    })
    printTable(`${title} (median of ${rounds})`, rows)
}

const timeRun = (checkout: string, ...flags: string[]): RunReport & { seconds: number } => {
    const began = performance.now()
    const command = [join(checkout, 'dist/lib/cli.js'), 'run', ...flags, '--json']
    const printed = execFileSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1e9 })
    return { ...(JSON.parse(printed) as RunReport), seconds: (performance.now() - began) / 1000 }
}

const inCommands = (checkout: string, file: string): Figures => {
    const [plain, bot] = [timeRun(checkout, file), timeRun(checkout, file, '--bot')]
    return {
        framesMs: plain.timing.framesMs,
        'What --bot adds, s': bot.seconds - plain.seconds,
        Perfects: bot.result.perfect,
    }
}

/** Each checkout's own page script opens its own player. */
const inPage = async (
    browser: Browser,
    checkout: string,
    level: Level,
    play?: { script: string; from: number },
): Promise<Figures> => {
    const page = await pageFor(browser, level, join(checkout, 'bench/browser-page.ts'))
    try {
        const longestFreeze = play ? undefined : await watchFreezes(page)
        const first = await call(page, 'load', 'level.scp')
        if (play) {
            const processorTimes = await watchProcessorTime(page)
            const times = await call(page, 'playLive', play.script, play.from, liveSeconds)
            return {
                'Median, ms': median(times),
                'p99, ms': percentile(times, 0.99),
                'p99 on the processor, ms': percentile(await processorTimes(), 0.99),
                'Slowest, ms': percentile(times, 1),
            }
        }
        return {
            'First frame, ms': first.loadMs,
            'Longest freeze, ms': first.frozenMs,
            'The same, outside WebGL, ms': await longestFreeze!(),
            'Next level, ms': (await call(page, 'load', 'level.scp')).loadMs,
        }
    } finally {
        await page.close()
    }
}

const compareSites = async (browser: Browser, other: string): Promise<void> =>
    compare('The site', other, 1, async (checkout) => ({
        'A first visit, MB': await firstVisit(browser, checkout),
        'Link to First Light, s': await linkToStage(browser, checkout, 'first-light'),
        'Link to Neon Harbour, s': await linkToStage(browser, checkout, 'neon-harbour'),
        'The package, MB': packageMegabytes(checkout),
    }))

const besideParts = ['site', 'load', 'frames', 'commands']

/** Holds this checkout against another one that has been built, such as that of a release. */
export const benchBeside = async (
    levels: Level[],
    { checkout, part: parts = besideParts }: { checkout?: string; part?: string[] },
): Promise<void> => {
    if (!checkout || !existsSync(join(checkout, 'dist/lib/cli.js')))
        throw new Error('--checkout must name a clone of Judgeline in which npm run build has run')
    const unknown = parts.find((part) => !besideParts.includes(part))
    if (unknown) throw new Error(`--part is one of ${besideParts.join(', ')}, not ${unknown}`)
    const other = resolve(checkout)
    const browser = await chromium.launch(config.use?.launchOptions)
    const folder = mkdtempSync(join(tmpdir(), 'judgeline-bench-'))
    try {
        if (parts.includes('site')) await compareSites(browser, other)
        for (const level of levels) {
            const { name } = level
            if (parts.includes('load'))
                await compare(`Loading ${name}`, other, 7, (at) => inPage(browser, at, level))
            if (parts.includes('frames')) {
                const { script, notes } = await solve(level, { backend: backendFor(level.engine) })
                const play = { script: JSON.stringify(script), from: (notes.at(-1)?.time ?? 0) / 2 }
                const title = `Frames of ${name} on the audio clock`
                await compare(title, other, 5, (at) => inPage(browser, at, level, play))
            }
            if (parts.includes('commands')) {
                const file = join(folder, 'level.scp')
                writeFileSync(file, await pack(level))
                await compare(`judgeline run on ${name}`, other, 9, (at) => inCommands(at, file))
            }
        }
    } finally {
        await browser.close()
        rmSync(folder, { recursive: true })
    }
}
