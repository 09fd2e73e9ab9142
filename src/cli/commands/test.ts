import { dealInputs } from '../../node/inputs.ts'
import { openSources } from '../../node/sources.ts'
import { takeShard } from '../../tester/reports/shards.ts'
import { defineCommand } from '../arguments.ts'
import { createProgress } from '../output/progress.ts'
import { warn } from '../../node/terminal.ts'
import { deliver } from '../output/test-report.ts'
import { testInPool } from '../test/pool.ts'
import { settingsOf, testFlags } from '../test/settings.ts'

export const test = defineCommand({
    name: 'test',
    operands: '[...sources]',
    summary: 'Play-test every level, and say what is wrong',
    flags: testFlags,
    async run(paths, flags) {
        const settings = settingsOf(flags)
        const strict = Boolean(flags.strict)
        const sources = await openSources(paths, flags)
        const picked = sources.levels()

        const inputs = await dealInputs(flags.input ?? [], sources.catalog.levels, warn)
        const used = new Set(picked.flatMap(({ name }) => inputs.get(name)!))
        for (const path of new Set([...inputs.values()].flat()))
            if (!used.has(path)) warn(`${path}: is for another level, and was passed over`)

        const names = picked.map(({ name }) => name)
        const part = settings.shard && (await takeShard(names, ...settings.shard))
        const entries = part ? picked.filter(({ name }) => part.names.includes(name)) : picked
        const wantsPictures = flags.html !== undefined || part !== undefined
        const job = { paths, builds: sources.builds, flags, settings, inputs, wantsPictures }
        const levels = await testInPool(entries, job, createProgress(entries.length, strict))
        return deliver({ version: 1, strict, shard: part?.shard, levels }, flags)
    },
})
