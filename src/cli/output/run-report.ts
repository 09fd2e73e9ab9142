import type { Diagnostic } from '../../runtime/diagnostics.ts'
import { describeSite } from '../../runtime/fault.ts'
import { gradeNames } from '../../runtime/result.ts'
import type { Run } from '../../tester/headless.ts'
import type { Report } from '../../tester/report.ts'
import { colors, complain, print, printJson, warn } from './terminal.ts'

const number = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 2 })

/** A fault's message already begins with its site. */
const describeDiagnostic = (diagnostic: Diagnostic): string => {
    const { code, message, count } = diagnostic
    const site = describeSite(diagnostic)
    const place = site === '' || message.startsWith(site) ? '' : `${site}: `
    return `${place}${message} ${colors.dim(`[${code}${count > 1 ? `, ${number(count)} times` : ''}]`)}`
}

const summary = ({ level, result, life, frames, timing }: Report): string[] => [
    `${colors.bold(level)}: ${result.totalCount > 0 ? gradeNames[result.grade] : 'the level has no notes'}`,
    `  Score     ${number(result.arcadeScore)} arcade, ${number(result.accuracyScore)} accuracy`,
    `  Notes     ${result.perfect} perfect, ${result.great} great, ${result.good} good, ${result.miss} miss, of ${result.totalCount}`,
    `  Combo     ${result.combo}`,
    `  Life      ${number(life)}`,
    `  Frames    ${number(frames)} in ${number(timing.framesMs)} ms (slowest ${number(timing.frameMaxMs)} ms), after ${number(timing.prepareMs)} ms to prepare`,
]

/** Prints a run, and gives the exit status. */
export const printRun = ({ report, session, fault }: Run<unknown>, json = false): number => {
    for (const diagnostic of report.diagnostics) {
        if (diagnostic.severity === 'error') complain(describeDiagnostic(diagnostic))
        else if (!json) warn(describeDiagnostic(diagnostic))
    }
    if (json) printJson(report)
    else if (session) summary(report).forEach((line) => print(line))
    return fault ? 1 : 0
}
