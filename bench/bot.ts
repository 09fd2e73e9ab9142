import type { Level } from '../src/content/level.ts'
import { solve, type Solution } from '../src/bot/bot.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor, forManySessions } from '../src/vm/backend.ts'
import { printTable } from './table.ts'

const rates = [60, 30, 240]

const cpuSeconds = (): number => {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1e6
}

/** The CPU seconds for solving a fifth of the level under other conditions, as a sweep does. */
const timeHinted = async (level: Level, hint: Solution): Promise<number> => {
    const last = hint.notes.at(-1)?.time ?? 0
    const options = {
        backend: forManySessions(backendFor(level.engine)),
        stretches: [{ from: last * 0.4, to: last * 0.6 }],
        otherRates: [],
        hint,
    }
    // The first of many solves compiles the engine for the rest.
    await solve(level, options)
    const before = cpuSeconds()
    await solve(level, { ...options, aspect: 4 / 3, inputOffset: 0.05 })
    return cpuSeconds() - before
}

const measure = async (level: Level): Promise<Record<string, string | number>> => {
    const backend = backendFor(level.engine)
    const before = cpuSeconds()
    const hint = await solve(level, { backend })
    const { script } = hint
    const row: Record<string, string | number> = {
        Level: level.name,
        'CPU seconds': cpuSeconds() - before,
        Touches: script.touches.length,
    }
    row['Again, from a hint'] = await timeHinted(level, hint)
    for (const fps of rates) {
        const { report } = await runHeadless('play', level, { backend, script, fps })
        const { perfect, totalCount } = report.result
        const share = totalCount === 0 ? 1 : perfect / totalCount
        row[`Perfect at ${fps} fps`] = `${perfect}/${totalCount}, ${(share * 100).toFixed(2)}%`
    }
    return row
}

/** Solves each level for 60 fps, and reruns the script from scratch at three frame rates. */
export const benchBot = async (levels: Level[]): Promise<void> => {
    const rows = []
    for (const level of levels) rows.push(await measure(level))
    printTable('The bot', rows)
}
