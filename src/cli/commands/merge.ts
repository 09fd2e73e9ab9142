import { UsageError } from '../../driver/usage.ts'
import { readSourceFile } from '../../node/disk.ts'
import { mergeReports } from '../../tester/reports/shards.ts'
import { parseTestReport } from '../../tester/reports/test-report.ts'
import { defineCommand } from '../arguments.ts'
import { reportFlags } from '../flags.ts'
import { deliver } from '../output/test-report.ts'

export const merge = defineCommand({
    name: 'merge',
    operands: '<...reports>',
    summary: 'Join the JSON reports of the shards of a test',
    flags: reportFlags,
    async run(paths, flags) {
        if (paths.length === 0) throw new UsageError('Give the reports to merge')
        const parts = []
        for (const label of paths)
            parts.push({ label, report: parseTestReport(await readSourceFile(label), label) })
        const report = mergeReports(parts)
        return deliver({ ...report, strict: report.strict || Boolean(flags.strict) }, flags)
    },
})
