import { availableParallelism } from 'node:os'
import type { Command } from 'cac'
import { cures, isCode } from '../../tester/codes.ts'
import { passNames, type PassName } from '../../tester/findings.ts'
import { listFlag, numberFlag, textFlag, UsageError, type SourceFlags } from '../arguments.ts'
import type { RunFlags } from '../flags.ts'
import type { ReportFlags } from '../output/test-report.ts'

export type TestFlags = SourceFlags &
    RunFlags &
    ReportFlags &
    Partial<
        Record<
            'pass' | 'ignore' | 'shard' | 'jobs' | 'timeout' | 'baseline' | 'saveBaseline',
            unknown
        >
    >

export const withTestFlags = (command: Command): Command =>
    command
        .option('--pass <name>', `Run only this pass; may be repeated (${passNames.join(', ')})`)
        .option('--ignore <code>', 'Silence a code, or code:Archetype; may be repeated')
        .option('--save-baseline <folder>', 'Save the judgments and draws of this build')
        .option('--baseline <folder>', 'Compare this build with saved baselines')
        .option('--shard <i/n>', 'Test only this share of the levels')
        .option('--jobs <n>', 'Levels to test at once (default: the number of cores, at most 8)')
        .option('--timeout <seconds>', 'Give up on a level after this long (default: 600)')

export type TestSettings = {
    passes: PassName[]
    ignore: string[]
    baseline?: { folder: string; action: 'save' | 'compare' }
    shard?: [index: number, count: number]
    jobs: number
    timeout: number
}

/** Both `--flag a,b` and `--flag a --flag b`. */
const itemsOf = (name: string, flag: unknown): string[] =>
    listFlag(name, flag).flatMap((list) => list.split(','))

const passesOf = (flag: unknown): PassName[] =>
    itemsOf('--pass', flag).map((text) => {
        const name = passNames.find((each) => each === text)
        if (name) return name
        throw new UsageError(`--pass should be one of ${passNames.join(', ')}, not "${text}"`)
    })

const rulesOf = (flag: unknown): string[] =>
    itemsOf('--ignore', flag).map((rule) => {
        const [code = ''] = rule.split(':')
        if (isCode(code)) return rule
        throw new UsageError(
            `--ignore names no known code: "${code}". The codes are ${Object.keys(cures).join(', ')}`,
        )
    })

const shardOf = (flag: unknown): TestSettings['shard'] => {
    const text = textFlag('--shard', flag)
    if (text === undefined) return undefined
    const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? []
    if (index >= 1 && index <= count) return [index, count]
    throw new UsageError(`--shard should be like 2/4, counting from 1, not "${text}"`)
}

const baselineOf = (flags: TestFlags): TestSettings['baseline'] => {
    const compared = textFlag('--baseline', flags.baseline)
    const saved = textFlag('--save-baseline', flags.saveBaseline)
    if (compared !== undefined && saved !== undefined)
        throw new UsageError('Give either --baseline or --save-baseline, not both')
    if (compared !== undefined) return { folder: compared, action: 'compare' }
    return saved === undefined ? undefined : { folder: saved, action: 'save' }
}

export const settingsOf = (flags: TestFlags): TestSettings => {
    const passes = passesOf(flags.pass)
    const baseline = baselineOf(flags)
    if (passes.includes('baseline') && !baseline)
        throw new UsageError('--pass baseline needs --baseline or --save-baseline')
    return {
        passes: passes.length > 0 ? [...passes, 'baseline'] : [...passNames],
        ignore: rulesOf(flags.ignore),
        baseline,
        shard: shardOf(flags.shard),
        jobs:
            numberFlag('--jobs', flags.jobs, { min: 1, max: 256, integer: true }) ??
            Math.min(8, availableParallelism()),
        timeout: numberFlag('--timeout', flags.timeout, { min: 1 }) ?? 600,
    }
}
