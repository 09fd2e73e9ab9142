import { counted } from '../content/text.ts'
import type { Diagnostic } from '../runtime/diagnostics.ts'

export type Verdict = {
    /** The exit status. It is 2 where no level could be used at all, so that the input is at fault. */
    status: 0 | 1 | 2
    /** As in "1 of 3 levels failed". */
    headline: string
    /** As in "2 errors", for each severity that occurs. */
    counts: { severity: Diagnostic['severity']; words: string }[]
}

export const isFailure = ({ severity }: Diagnostic, strict: boolean): boolean =>
    strict || severity === 'error'

/** What the findings of some levels come to. With `strict`, warnings fail too. */
export const verdictOf = (
    levels: readonly { diagnostics: readonly Diagnostic[] }[],
    strict = false,
): Verdict => {
    const countLevels = (test: (diagnostic: Diagnostic) => boolean): number =>
        levels.filter(({ diagnostics }) => diagnostics.some(test)).length
    const failed = countLevels((diagnostic) => isFailure(diagnostic, strict))
    const unusable = countLevels(({ code }) => code === 'unusable-level')
    const all = counted(levels.length, 'level')
    const counts = (['error', 'warning'] as const).flatMap((severity) => {
        const { length } = levels.flatMap(({ diagnostics }) =>
            diagnostics.filter((each) => each.severity === severity),
        )
        return length > 0 ? { severity, words: counted(length, severity) } : []
    })
    if (failed === 0) return { status: 0, headline: `${all} passed`, counts }
    const status = unusable === levels.length ? 2 : 1
    return { status, headline: `${failed} of ${all} failed`, counts }
}
