import type { CAC } from 'cac'
import { takeShard } from '../../tester/reports/shards.ts'
import type { LevelReport } from '../../tester/passes/test-level.ts'
import { withSourceFlags } from '../arguments.ts'
import { readRunFlags, withRunFlags } from '../flags.ts'
import { levelsOf, openSources } from '../../node/sources.ts'
import { warn } from '../output/terminal.ts'
import { settingsOf, withTestFlags, type TestFlags } from '../test/settings.ts'
import { deliver, outputsOf, withReportFlags } from '../output/test-report.ts'
import { testInPool } from '../test/pool.ts'
import { createProgress } from '../output/progress.ts'

const isUnusable = ({ diagnostics }: LevelReport): boolean =>
    diagnostics.some(({ code }) => code === 'unusable-level')

const test = async (paths: string[], flags: TestFlags): Promise<number> => {
    const settings = settingsOf(flags)
    const outputs = outputsOf(flags)
    const strict = Boolean(flags.strict)
    // Options are checked for each level, against its own engine. The rest can be refused at once.
    readRunFlags(flags)
    const sources = await openSources(paths, flags)
    const all = levelsOf(sources, flags)
    for (const { message } of sources.catalog.warnings) warn(message)

    const names = all.map(({ name }) => name)
    const part = settings.shard && (await takeShard(names, ...settings.shard))
    const chosen = new Set(part?.names ?? names)
    const entries = all.filter(({ name }) => chosen.has(name))
    const wantsPictures = outputs.html !== undefined || part !== undefined
    const job = { sources: paths, flags, settings, wantsPictures }
    const levels = await testInPool(entries, job, createProgress(entries.length, strict))

    const status = await deliver({ version: 1, strict, shard: part?.shard, levels }, outputs)
    // One bad level among good ones is a finding. With none good, the input is at fault.
    return levels.length > 0 && levels.every(isUnusable) ? 2 : status
}

export const registerTest = (cli: CAC): void => {
    const command = cli.command('test [...sources]', 'Play-test every level, and say what is wrong')
    withReportFlags(withTestFlags(withRunFlags(withSourceFlags(command)))).action(test)
}
