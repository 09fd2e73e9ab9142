import { gravestFirst, gravities, gravityOf, rankOf, type Gravity } from '../gravity.ts'
import type { LevelReport } from '../passes/test-level.ts'
import { listed } from './wording.ts'

/** The findings of one code, and the levels that have them. */
export type Tally = { code: string; count: number; levels: LevelReport[] }

export type SummaryRow = { gravity: Gravity; heading: string; tallies: Tally[] }

/** Counts the findings of some levels by code, in a row for each gravity that occurs. */
export const summaryOf = (levels: readonly LevelReport[]): SummaryRow[] =>
    (Object.keys(gravities) as Gravity[]).flatMap((gravity) => {
        const tallies = new Map<string, Tally>()
        for (const level of levels) {
            for (const { code } of level.diagnostics.filter(
                (each) => gravityOf(each) === gravity,
            )) {
                const tally = tallies.get(code) ?? { code, count: 0, levels: [] }
                tally.count++
                if (tally.levels.at(-1) !== level) tally.levels.push(level)
                tallies.set(code, tally)
            }
        }
        const heading = gravities[gravity]
        return tallies.size > 0 ? { gravity, heading, tallies: [...tallies.values()] } : []
    })

/** As in "z-fighting (2)". */
export const describeTally = ({ code, count }: Tally): string =>
    count > 1 ? `${code} (${count})` : code

/** Sorts levels by their gravest finding, and the findings of each by their gravity. */
export const gravestLevelsFirst = (levels: readonly LevelReport[]): LevelReport[] =>
    levels
        .map((level) => ({ ...level, diagnostics: gravestFirst(level.diagnostics) }))
        .sort((a, b) => rankOf(a.diagnostics) - rankOf(b.diagnostics))

/** The passes that never began, because the level's test was stopped before them. */
export const abandonedPasses = ({ unfinished = [], passes }: LevelReport): string[] =>
    unfinished.filter((name) => !passes.some((pass) => pass.name === name))

/** What a reader must know of a level's test that is no finding. */
export const remarksOf = (level: LevelReport): string[] => {
    const [stoppedIn] = level.unfinished ?? []
    const abandoned = abandonedPasses(level)
    const rest = abandoned.length > 0 ? `, so ${listed(abandoned)} did not run` : ''
    const stop = stoppedIn ? [`the test was stopped in the pass ${stoppedIn}${rest}`] : []
    return [...new Set([...stop, ...(level.remarks ?? [])])]
}
