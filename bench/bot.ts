// Solves every level of some sources, and reruns each script from scratch at three frame rates:
// `npx tsx bench/bot.ts SOURCE... [--level NAME] [--unhit]`.
import { parseArgs } from 'node:util'
import { levelsOf, loadLevelOf, openSources } from '../src/cli/sources.ts'
import { solve } from '../src/tester/bot/bot.ts'
import { playHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'

const rates = [60, 30, 240]

const cpuSeconds = (): number => {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1e6
}

const row = (name: string, ...cells: (string | number)[]): void =>
    console.log(name.padEnd(24) + cells.map((cell) => String(cell).padStart(16)).join(''))

const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { level: { type: 'string' }, unhit: { type: 'boolean' } },
})
const sources = await openSources(positionals, flags)

row('Level', 'Notes', 'Touches', 'CPU seconds', ...rates.map((fps) => `Perfect at ${fps}`))
for (const entry of await levelsOf(sources, flags)) {
    const level = await loadLevelOf(sources, entry)
    const backend = backendFor(level.engine)
    const before = cpuSeconds()
    const { script, unhit } = await solve(level, { backend })
    const seconds = cpuSeconds() - before

    const results = []
    for (const fps of rates)
        results.push((await playHeadless(level, { backend, script, fps })).report.result)
    const shares = results.map(
        ({ perfect, totalCount }) => `${((perfect / (totalCount || 1)) * 100).toFixed(2)}%`,
    )
    row(level.name, results[0]!.totalCount, script.touches.length, seconds.toFixed(1), ...shares)
    for (const { index, archetype, time, judgment } of flags.unhit ? unhit : [])
        console.log(`    ${judgment}: ${archetype}, entity ${index}, at ${time.toFixed(3)} s`)
}
