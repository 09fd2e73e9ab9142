import type { Engine } from '../../content/level.ts'
import type { Diagnostic } from '../../runtime/diagnostics.ts'
import { describeLogged } from '../../runtime/effects/debugging.ts'
import { describeSite, type Site } from '../../runtime/fault.ts'
import { gradeNames } from '../../runtime/scoring/result.ts'
import type { Run } from '../../tester/headless.ts'
import type { Report } from '../../tester/report.ts'
import { verdictOf } from '../../tester/verdict.ts'
import { colors, complain, print, printJson, warn } from '../../node/terminal.ts'

const number = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 2 })

/** A fault's message already begins with its site. */
const describeDiagnostic = (diagnostic: Diagnostic): string => {
    const { code, message, count } = diagnostic
    const site = describeSite(diagnostic)
    const place = site === '' || message.startsWith(site) ? '' : `${site}: `
    return `${place}${message} ${colors.dim(`[${code}${count > 1 ? `, ${number(count)} times` : ''}]`)}`
}

export const debugLogLine = (engine: Engine, site: Site, value: number): string =>
    `${colors.cyan('log')} ${describeLogged(engine, value)}  ${colors.dim(describeSite(site))}`

/** A run with an error has no grade worth naming. */
const outcomeOf = (report: Report): string => {
    const { status, counts } = verdictOf([report])
    if (status > 0) return `${colors.red('failed')}, ${counts[0]!.words}`
    return report.result.totalCount > 0 ? gradeNames[report.result.grade] : 'the level has no notes'
}

const summary = ({ result, life, frames, timing }: Report): string[] => [
    `  Score     ${number(result.arcadeScore)} arcade, ${number(result.accuracyScore)} accuracy`,
    `  Notes     ${result.perfect} perfect, ${result.great} great, ${result.good} good, ${result.miss} miss, of ${result.totalCount}`,
    `  Combo     ${result.combo}`,
    `  Life      ${number(life)}`,
    `  Frames    ${number(frames)} in ${number(timing.framesMs)} ms (slowest ${number(timing.frameMaxMs)} ms), after ${number(timing.prepareMs)} ms to prepare`,
]

/** Prints a run, and gives the exit status. */
export const printRun = ({ report, session }: Run, json = false): number => {
    for (const diagnostic of report.diagnostics) {
        if (diagnostic.severity === 'error') complain(describeDiagnostic(diagnostic))
        else if (!json) warn(describeDiagnostic(diagnostic))
    }
    if (json) printJson(report)
    else if (session)
        print([`${colors.bold(report.level)}: ${outcomeOf(report)}`, ...summary(report)].join('\n'))
    return verdictOf([report]).status
}
