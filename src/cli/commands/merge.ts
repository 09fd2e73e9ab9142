import type { CAC } from 'cac'
import { mergeReports } from '../../tester/reports/shards.ts'
import { parseTestReport } from '../../tester/reports/test-report.ts'
import { readSourceFile } from '../../node/disk.ts'
import { deliver, outputsOf, withReportFlags, type ReportFlags } from '../output/test-report.ts'

const merge = async (paths: string[], flags: ReportFlags): Promise<number> => {
    const outputs = outputsOf(flags)
    const parts = []
    for (const label of paths)
        parts.push({ label, report: parseTestReport(await readSourceFile(label), label) })
    const report = mergeReports(parts)
    return deliver({ ...report, strict: report.strict || Boolean(flags.strict) }, outputs)
}

export const registerMerge = (cli: CAC): void => {
    withReportFlags(
        cli.command('merge <...reports>', 'Join the JSON reports of the shards of a test'),
    )
        .option('--json', 'Print the report as JSON')
        .action(merge)
}
