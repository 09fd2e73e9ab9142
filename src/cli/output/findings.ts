import { colors } from '../../node/terminal.ts'
import { describeSite } from '../../runtime/fault.ts'
import type { Finding } from '../../tester/findings.ts'
import type { LevelReport } from '../../tester/passes/test-level.ts'
import { circumstancesOf, reasonOf, spreadOf } from '../../tester/reports/wording.ts'

/** A level with no more findings than this has room to give each in full. */
const roomFor = 6
/** Otherwise this many more of a code get a line each, after its first. */
const mostBrief = 7
const mostNames = 5

/** So that a stranger's text cannot pose as a line of ours. */
export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ')

const inFull = (finding: Finding): string[] => {
    const { severity, code, reproduce } = finding
    const place = [describeSite(finding), ...circumstancesOf(finding)].filter(Boolean).join(', ')
    const label = (severity === 'error' ? colors.red : colors.yellow)(severity)
    const spread = spreadOf(finding, mostNames)
    return [
        `  ${label} ${colors.bold(code)}  ${oneLine(place)}`.trimEnd(),
        `    ${oneLine(reasonOf(finding))}`,
        ...(spread ? [`    ${oneLine(spread)}`] : []),
        `    ${colors.dim(`$ ${reproduce}`)}`,
    ]
}

const inBrief = (finding: Finding): string => {
    const { archetype, archetypes = [], mode, modes = mode ? [mode] : [] } = finding
    const more = archetypes.length > 1 ? ` and ${archetypes.length - 1} more` : ''
    const place = [
        archetype && archetype + more,
        ...circumstancesOf({ ...finding, mode: undefined, count: 1 }),
        ...modes,
    ].filter(Boolean)
    const remark = place.length > 0 ? colors.dim(`  ${oneLine(place.join(', '))}`) : ''
    return `    + ${oneLine(reasonOf(finding))}${remark}`
}

/** Words the findings of one level, which come with the gravest first, so that they fit on a screen. */
export const findingLines = (findings: readonly Finding[]): string[] => {
    if (findings.length <= roomFor) return findings.flatMap(inFull)
    const errors = findings.filter(({ severity }) => severity === 'error')
    const warnings = findings.filter(({ severity }) => severity !== 'error')
    const ofCode = (code: string): string[] => {
        const [first, ...rest] = warnings.filter((each) => each.code === code)
        const left = rest.length - mostBrief
        return [
            ...inFull(first!),
            ...rest.slice(0, mostBrief).map(inBrief),
            ...(left > 0 ? [`    + ${left} more, which --html and --json list`] : []),
        ]
    }
    return [
        ...errors.flatMap(inFull),
        ...[...new Set(warnings.map(({ code }) => code))].flatMap(ofCode),
    ]
}

/** Counts, times and entities differ from level to level. Numbers within quotes are parts of names. */
const likenessOf = (engine: string, finding: Finding): string => {
    const { code, archetype, archetypes, condition } = finding
    // The message of a fight names whichever two sprites happened to meet first.
    if (code === 'z-fighting' && archetypes)
        return JSON.stringify([engine, code, archetypes.toSorted(), condition])
    const gist = reasonOf(finding).replace(/("[^"]*")|-?\d[\d.,]*/g, '$1')
    return JSON.stringify([engine, code, archetype, condition, gist])
}

/** Keeps an engine's warning from being printed again for each of its levels. */
export class ShownFindings {
    readonly #shown = new Set<string>()

    /** Parts a level's findings into those to print, and the warnings that an earlier level had. */
    sift({ engine, diagnostics: findings }: LevelReport): { fresh: Finding[]; repeats: Finding[] } {
        const repeats = findings.filter(
            (each) => each.severity === 'warning' && this.#shown.has(likenessOf(engine, each)),
        )
        for (const finding of findings) this.#shown.add(likenessOf(engine, finding))
        return { fresh: findings.filter((each) => !repeats.includes(each)), repeats }
    }
}
