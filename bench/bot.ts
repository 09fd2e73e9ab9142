import type { Level } from '../src/content/level.ts'
import { solve } from '../src/bot/bot.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import { printTable } from './table.ts'

const rates = [60, 30, 240]

const cpuSeconds = (): number => {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1e6
}

const measure = async (level: Level): Promise<Record<string, string | number>> => {
    const backend = backendFor(level.engine)
    const before = cpuSeconds()
    const { script } = await solve(level, { backend })
    const row: Record<string, string | number> = {
        Level: level.name,
        'CPU seconds': cpuSeconds() - before,
        Touches: script.touches.length,
    }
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
