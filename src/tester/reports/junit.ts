import type { Finding } from '../findings.ts'
import type { LevelReport } from '../passes/test-level.ts'
import { isFailure } from '../verdict.ts'
import { markup, type Markup } from './markup.ts'
import {
    abandonedPasses,
    describeTally,
    gravestLevelsFirst,
    remarksOf,
    summaryOf,
} from './summary.ts'
import { msOf, type TestReport } from './test-report.ts'
import { untestedLines } from './untested.ts'
import { circumstancesOf, spreadOf, withSite } from './wording.ts'

const describeOne = (finding: Finding): string =>
    [
        `${finding.severity} ${finding.code}: ${withSite(finding)}`,
        [...circumstancesOf(finding), spreadOf(finding)].filter(Boolean).join(', '),
        `Reproduce: ${finding.reproduce}`,
    ]
        .filter(Boolean)
        .join('\n')

const describe = (findings: readonly Finding[]): string => findings.map(describeOne).join('\n\n')

type Case = { name: string; ms: number; failures: Finding[]; others: Finding[]; isSkipped: boolean }

/**
 * Makes a test case for each pass, and one named `load` if the level failed outside any pass. The
 * case with the gravest finding comes first.
 */
const casesOf = (level: LevelReport, strict: boolean): Case[] => {
    const { passes, diagnostics } = level
    const nameOf = (finding: Finding): string => finding.passes[0] ?? 'load'
    const abandoned = abandonedPasses(level)
    const names = [...diagnostics.map(nameOf), ...passes.map(({ name }) => name), ...abandoned]
    return [...new Set(names)].map((name) => {
        const own = diagnostics.filter((finding) => nameOf(finding) === name)
        return {
            name,
            ms: passes.find((pass) => pass.name === name)?.ms ?? 0,
            failures: own.filter((finding) => isFailure(finding, strict)),
            others: own.filter((finding) => !isFailure(finding, strict)),
            isSkipped: abandoned.includes(name),
        }
    })
}

const totals = (cases: readonly Case[], ms: number): Markup =>
    markup`tests="${cases.length}" failures="${cases.filter(({ failures }) => failures.length > 0).length}" errors="0" time="${ms / 1000}"`

const caseXml = (level: string, { name, ms, failures, others, isSkipped }: Case): Markup => markup`
    <testcase classname="${level}" name="${name}" time="${ms / 1000}">${
        isSkipped && markup`<skipped message="The test of the level was stopped before this pass"/>`
    }${
        failures[0] &&
        markup`<failure type="${failures[0].code}" message="${withSite(failures[0])}">${describe(failures)}</failure>`
    }${others[0] && markup`<system-out>${describe(others)}</system-out>`}</testcase>`

/** JUnit has no place for a summary, and properties are all that may precede the cases. */
const summaryXml = (level: LevelReport): Markup | false => {
    const properties = [
        ...summaryOf([level]).map((row) => [
            row.heading,
            row.tallies.map(describeTally).join(', '),
        ]),
        ...remarksOf(level).map((remark) => ['Remark', remark]),
        ...(level.untested ? untestedLines(level.untested) : []).map((line) => ['Coverage', line]),
    ].map(([name, value]) => markup`<property name="${name}" value="${value}"/>`)
    return (
        properties.length > 0 &&
        markup`
    <properties>${properties}</properties>`
    )
}

/** Writes a test suite for each level, with a test case for each pass. The gravest come first. */
export const junitReport = (report: TestReport): string => {
    const levels = gravestLevelsFirst(report.levels)
    const cases = levels.map((level) => casesOf(level, report.strict))
    const suites = levels.map(
        (level, i) => markup`
  <testsuite name="${level.level}" ${totals(cases[i]!, msOf(level))} skipped="${abandonedPasses(level).length}">${summaryXml(level)}${cases[i]!.map((each) => caseXml(level.level, each))}
  </testsuite>`,
    )
    const ms = levels.reduce((sum, level) => sum + msOf(level), 0)
    return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="judgeline" ${totals(cases.flat(), ms)}>${suites}
</testsuites>
`.text
}
