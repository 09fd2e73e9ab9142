import { availableParallelism } from 'node:os'
import type { RunConditions } from '../../driver/conditions.ts'
import { badValue, checkChoice, checkNumber, UsageError } from '../../driver/usage.ts'
import type { BaselineFolder } from '../../node/baselines.ts'
import { cures, isCode } from '../../tester/codes.ts'
import { passNames, type PassName } from '../../tester/findings.ts'
import { passesWithInput } from '../../tester/passes/passes.ts'
import type { Depth } from '../../tester/passes/plays.ts'
import { asFlag, itemsOf, type Values } from '../arguments.ts'
import { conditionFlags, conditionsOf, pickFlags, reportFlags } from '../flags.ts'
import { warn } from '../../node/terminal.ts'

export const testFlags = {
    input: {
        value: 'path',
        repeats: true,
        help: 'Also play this touch script, replay, or folder of them',
    },
    pass: { value: 'name', repeats: true, help: `Run only this pass (${passNames.join(', ')})` },
    quick: { help: 'Leave out the slow passes, and keep the others short' },
    thorough: { help: 'Run the whole level under each condition, and not a sample of it' },
    vary: {
        value: 'name[=value]',
        repeats: true,
        help: 'Sweep only this option, aspect or input-offset',
    },
    ignore: { value: 'code', repeats: true, help: 'Silence a code, or code:Archetype' },
    saveBaseline: {
        value: 'folder',
        help: 'Save what this build does, to compare later ones with',
    },
    baseline: { value: 'folder', help: 'Compare this build with saved baselines' },
    shard: { value: 'i/n', help: 'Test only this share of the levels' },
    jobs: { value: 'n', help: 'Levels to test at once (default: the number of cores, at most 8)' },
    timeout: { value: 'seconds', help: 'Give up on a level after this long (default: 600)' },
    ...pickFlags,
    ...conditionFlags,
    ...reportFlags,
} as const

export type TestFlags = Values<typeof testFlags>

export type TestSettings = {
    conditions: RunConditions
    /** Those that were named, if any were. */
    passes?: PassName[]
    depth: Depth
    /** What `--vary` asks for, which only a level's engine can check. */
    vary?: string[]
    ignore: string[]
    baseline?: BaselineFolder
    shard?: [index: number, count: number]
    jobs: number
    timeout: number
}

const checkRule = (rule: string): string => {
    const [code = ''] = rule.split(':')
    if (isCode(code)) return rule
    throw new UsageError(
        `--ignore names no known code: "${code}". The codes are ${Object.keys(cures).join(', ')}`,
    )
}

const shardOf = (text: string): TestSettings['shard'] => {
    const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? []
    if (index >= 1 && index <= count) return [index, count]
    throw badValue('shard', 'like 2/4, counting from 1', text)
}

const baselineOf = ({ baseline, saveBaseline }: TestFlags): BaselineFolder | undefined => {
    if (baseline !== undefined && saveBaseline !== undefined)
        throw new UsageError('Give either --baseline or --save-baseline, not both')
    if (baseline !== undefined) return { folder: baseline, action: 'compare' }
    return saveBaseline === undefined ? undefined : { folder: saveBaseline, action: 'save' }
}

const depthOf = ({ quick, thorough }: TestFlags): Depth => {
    if (quick && thorough) throw new UsageError('Give either --quick or --thorough, not both')
    return quick ? 'quick' : thorough ? 'thorough' : 'default'
}

const warnOfUnused = ({ conditions, passes, baseline }: TestSettings, flags: TestFlags): void => {
    const { backend: _, ...stored } = conditions
    const asked = Object.keys(stored).map(asFlag).join(', ')
    if (baseline?.action === 'compare' && asked)
        warn(`a baseline brings its own conditions; ${asked} had no effect on its pass`)
    if (flags.input && !baseline && passes?.every((name) => !passesWithInput.includes(name)))
        warn('none of these passes plays touches; --input had no effect')
    if (flags.vary && !(passes?.includes('sweep') ?? !flags.quick))
        warn('the sweep is not among the passes; --vary had no effect')
}

/** Refuses what it can at once. Options are checked for each level, against its own engine. */
export const settingsOf = (flags: TestFlags): TestSettings => {
    const jobs = checkNumber('jobs', flags.jobs, { min: 1, max: 256, integer: true })
    const settings = {
        conditions: conditionsOf(flags),
        passes:
            flags.pass && itemsOf(flags.pass).map((name) => checkChoice('pass', name, passNames)!),
        depth: depthOf(flags),
        vary: flags.vary,
        ignore: itemsOf(flags.ignore).map(checkRule),
        baseline: baselineOf(flags),
        shard: flags.shard === undefined ? undefined : shardOf(flags.shard),
        jobs: jobs ?? Math.min(8, availableParallelism()),
        timeout: checkNumber('timeout', flags.timeout, { min: 1 }) ?? 600,
    }
    if (settings.passes?.includes('baseline') && !settings.baseline)
        throw new UsageError('--pass baseline needs --baseline or --save-baseline')
    warnOfUnused(settings, flags)
    return settings
}
