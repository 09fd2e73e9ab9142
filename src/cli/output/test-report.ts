import type { Command } from 'cac'
import { describeSite } from '../../runtime/fault.ts'
import { counted } from '../../tester/checks/check.ts'
import type { Finding } from '../../tester/findings.ts'
import { htmlReport } from '../../tester/reports/html.ts'
import { junitReport } from '../../tester/reports/junit.ts'
import {
    countOf,
    hasFailed,
    msOf,
    reasonOf,
    type TestReport,
} from '../../tester/reports/test-report.ts'
import type { LevelReport } from '../../tester/passes/test-level.ts'
import { textFlag } from '../arguments.ts'
import { saveFile } from '../run-files.ts'
import { colors, note, print, printJson } from './terminal.ts'

export type ReportFlags = { json?: boolean; strict?: boolean; html?: unknown; junit?: unknown }

export const withReportFlags = (command: Command): Command =>
    command
        .option('--strict', 'Fail on warnings too')
        .option('--html <file>', 'Save the report as one web page')
        .option('--junit <file>', 'Save the report as JUnit XML')

export type Outputs = { json: boolean; html?: string; junit?: string }

export const outputsOf = (flags: ReportFlags): Outputs => ({
    json: Boolean(flags.json),
    html: textFlag('--html', flags.html),
    junit: textFlag('--junit', flags.junit),
})

/** So that a stranger's text cannot pose as a line of ours. */
export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ')

const tally = (levels: readonly LevelReport[]): string[] =>
    (['error', 'warning'] as const).flatMap((severity) => {
        const count = countOf(levels, severity)
        return count > 0 ? counted(count, severity) : []
    })

export const levelLine = (level: LevelReport, strict: boolean): string => {
    const { perfect, totalCount } = level.result
    const verdict = hasFailed(level, strict) ? colors.red('FAIL') : colors.green('pass')
    const hasBot = level.passes.some(({ name }) => name === 'bot') && level.frames > 0
    const facts = [
        ...(hasBot ? [`bot ${perfect}/${totalCount} Perfect`] : []),
        ...tally([level]),
        `${(msOf(level) / 1000).toFixed(1)} s`,
    ]
    return `${verdict} ${oneLine(level.level)}  ${colors.dim(facts.join(', '))}`
}

const findingLines = (finding: Finding): string[] => {
    const { severity, code, mode, count, reproduce } = finding
    const place = [describeSite(finding), mode && `in ${mode}`, count > 1 && counted(count, 'time')]
    const label = (severity === 'error' ? colors.red : colors.yellow)(severity)
    return [
        `  ${label} ${colors.bold(code)}  ${oneLine(place.filter(Boolean).join(', '))}`.trimEnd(),
        `    ${oneLine(reasonOf(finding))}`,
        `    ${colors.dim(`$ ${reproduce}`)}`,
    ]
}

const summaryLines = ({ levels, strict, shard }: TestReport): string[] => {
    const failed = levels.filter((level) => hasFailed(level, strict)).length
    const silenced = levels.reduce((sum, level) => sum + level.silenced, 0)
    const verdict =
        failed > 0
            ? colors.red(`${failed} of ${counted(levels.length, 'level')} failed`)
            : colors.green(`${counted(levels.length, 'level')} passed`)
    const facts = [
        ...tally(levels),
        ...(silenced > 0 ? [`${silenced} silenced`] : []),
        ...(shard ? [`shard ${shard.index}/${shard.count}`] : []),
    ]
    return [
        ...levels
            .filter(({ diagnostics }) => diagnostics.length > 0)
            .flatMap(({ level, diagnostics }) => [
                '',
                colors.bold(oneLine(level)),
                ...diagnostics.flatMap(findingLines),
            ]),
        '',
        [verdict, ...facts].join(', '),
    ]
}

/** Only a shard's JSON keeps the pictures, for the page that is made once it is merged. */
const withoutPictures = (report: TestReport): TestReport => ({
    ...report,
    levels: report.levels.map((level) => ({
        ...level,
        diagnostics: level.diagnostics.map((finding) => ({ ...finding, picture: undefined })),
    })),
})

/** Prints and saves a report, and gives the exit status. */
export const deliver = async (
    report: TestReport,
    { json, html, junit }: Outputs,
): Promise<number> => {
    for (const line of summaryLines(report)) (json ? note : print)(line)
    if (json) printJson(report.shard ? report : withoutPictures(report))
    if (html !== undefined) await saveFile(html, htmlReport(report))
    if (junit !== undefined) await saveFile(junit, junitReport(report))
    return Number(report.levels.some((level) => hasFailed(level, report.strict)))
}
