import { describeSite } from '../../runtime/fault.ts'
import type { Finding } from '../findings.ts'
import type { LevelReport } from '../passes/test-level.ts'
import { markup, type Markup } from './markup.ts'
import { isFailure } from '../verdict.ts'
import { msOf, reasonOf, type TestReport } from './test-report.ts'

const withSite = (finding: Finding): string =>
    [describeSite(finding), reasonOf(finding)].filter(Boolean).join(': ')

const describe = (findings: readonly Finding[]): string =>
    findings
        .map(
            (each) =>
                `${each.severity} ${each.code}: ${withSite(each)}\nReproduce: ${each.reproduce}`,
        )
        .join('\n\n')

type Case = { name: string; ms: number; failures: Finding[]; others: Finding[] }

/** Makes a test case for each pass, and one named `load` if the level failed outside any pass. */
const casesOf = ({ passes, diagnostics }: LevelReport, strict: boolean): Case[] => {
    const nameOf = (finding: Finding): string => finding.passes[0] ?? 'load'
    const names = new Set([...passes.map(({ name }) => name), ...diagnostics.map(nameOf)])
    return [...names].map((name) => {
        const own = diagnostics.filter((finding) => nameOf(finding) === name)
        return {
            name,
            ms: passes.find((pass) => pass.name === name)?.ms ?? 0,
            failures: own.filter((finding) => isFailure(finding, strict)),
            others: own.filter((finding) => !isFailure(finding, strict)),
        }
    })
}

const totals = (cases: readonly Case[], ms: number): Markup =>
    markup`tests="${cases.length}" failures="${cases.filter(({ failures }) => failures.length > 0).length}" errors="0" time="${ms / 1000}"`

const caseXml = (level: string, { name, ms, failures, others }: Case): Markup => markup`
    <testcase classname="${level}" name="${name}" time="${ms / 1000}">${
        failures[0] &&
        markup`<failure type="${failures[0].code}" message="${withSite(failures[0])}">${describe(failures)}</failure>`
    }${others[0] && markup`<system-out>${describe(others)}</system-out>`}</testcase>`

/** Writes a test suite for each level, with a test case for each pass. */
export const junitReport = ({ levels, strict }: TestReport): string => {
    const cases = levels.map((level) => casesOf(level, strict))
    const suites = levels.map(
        (level, i) => markup`
  <testsuite name="${level.level}" ${totals(cases[i]!, msOf(level))}>${cases[i]!.map((each) => caseXml(level.level, each))}
  </testsuite>`,
    )
    const ms = levels.reduce((sum, level) => sum + msOf(level), 0)
    return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="judgeline" ${totals(cases.flat(), ms)}>${suites}
</testsuites>
`.text
}
