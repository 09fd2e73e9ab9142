import { counted } from '../../content/text.ts'
import { saveFile } from '../../node/disk.ts'
import { describeSite } from '../../runtime/fault.ts'
import type { Finding } from '../../tester/findings.ts'
import type { LevelReport } from '../../tester/passes/test-level.ts'
import { htmlReport } from '../../tester/reports/html.ts'
import { junitReport } from '../../tester/reports/junit.ts'
import { msOf, reasonOf, type TestReport } from '../../tester/reports/test-report.ts'
import { verdictOf } from '../../tester/verdict.ts'
import { colors, note, print, printJson } from '../../node/terminal.ts'

/** So that a stranger's text cannot pose as a line of ours. */
export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ')

export const levelLine = (level: LevelReport, strict: boolean): string => {
    const { perfect, totalCount } = level.result
    const { status, counts } = verdictOf([level], strict)
    const verdict = status > 0 ? colors.red('FAIL') : colors.green('pass')
    const hasBot = level.passes.some(({ name }) => name === 'bot') && level.frames > 0
    const facts = [
        ...(hasBot ? [`bot ${perfect}/${totalCount} Perfect`] : []),
        ...counts.map(({ words }) => words),
        `${(msOf(level) / 1000).toFixed(1)} s`,
        ...(level.skipped.length > 0 ? [`not run: ${level.skipped.join(' ')}`] : []),
    ]
    return `${verdict} ${oneLine(level.level)}  ${colors.dim(facts.join(', '))}`
}

const findingLines = (finding: Finding): string[] => {
    const { severity, code, mode, input, count, reproduce } = finding
    const place = [
        describeSite(finding),
        mode && `in ${mode}`,
        input && `with ${input}`,
        count > 1 && counted(count, 'time'),
    ]
    const label = (severity === 'error' ? colors.red : colors.yellow)(severity)
    return [
        `  ${label} ${colors.bold(code)}  ${oneLine(place.filter(Boolean).join(', '))}`.trimEnd(),
        `    ${oneLine(reasonOf(finding))}`,
        `    ${colors.dim(`$ ${reproduce}`)}`,
    ]
}

const summaryLines = ({ levels, strict, shard }: TestReport): string[] => {
    const { status, headline, counts } = verdictOf(levels, strict)
    const silenced = levels.reduce((sum, level) => sum + level.silenced, 0)
    const facts = [
        ...counts.map(({ words }) => words),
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
        [(status > 0 ? colors.red : colors.green)(headline), ...facts].join(', '),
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
    { json, html, junit }: { json?: boolean; html?: string; junit?: string },
): Promise<number> => {
    for (const line of summaryLines(report)) (json ? note : print)(line)
    if (json) printJson(report.shard ? report : withoutPictures(report))
    if (html !== undefined) await saveFile(html, htmlReport(report))
    if (junit !== undefined) await saveFile(junit, junitReport(report))
    return verdictOf(report.levels, report.strict).status
}
