import { modes } from '../../content/catalog.ts'
import type { Level } from '../../content/level.ts'
import { counted } from '../../content/text.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { causesOf, suspectsOf, type Cause } from './causes.ts'
import { changesByRun, type RunChanges } from './changes.ts'
import { describeDifference } from './difference.ts'
import type { Baseline, SavedRun } from './file.ts'
import { describeRun } from './scenario.ts'

/** Mentions what else has changed since the baseline, since that may be the cause. */
const remarksOf = (level: Level, baseline: Baseline, { conditions }: SavedRun): string[] => {
    const known = new Set(level.engine.configuration.options.map(({ name }) => name))
    const assets = { skin: 'skin', effect: 'sound set', particle: 'particle set' } as const
    return [
        ...(level.hash === baseline.levelHash ? [] : ['the level data has changed since']),
        ...(Object.keys(assets) as (keyof typeof assets)[])
            .filter((key) => level[key].name !== baseline[key])
            .map((key) => `the ${assets[key]} was "${baseline[key]}" then`),
        ...conditions.options
            .filter(({ name }) => !known.has(name))
            .map(({ name }) => `the engine no longer has the option "${name}"`),
    ]
}

/** Names the swept condition that makes some runs differ, or else has a clause on the suspects. */
const blame = (
    runs: readonly SavedRun[],
    baseline: Baseline,
): { condition?: string[]; clauses: string[] } => {
    const suspects = suspectsOf(runs, baseline.runs)
    if (suspects.length === 1) return { condition: suspects, clauses: [] }
    const isNarrowed = suspects.length < (runs[0]!.varied?.length ?? 0)
    return { clauses: isNarrowed ? [`the likely conditions are ${suspects.join(', ')}`] : [] }
}

const changeObservation = (
    level: Level,
    baseline: Baseline,
    { kind, difference, count, capture, runs, companions }: Cause,
    fileName: string | undefined,
): Observation => {
    const [run] = runs
    const { site, field, expected, actual, item } = difference
    const frame = site.time === undefined ? undefined : Math.round(site.time * run.conditions.fps)
    const place = `${frame === undefined ? '' : `frame ${frame} of `}${describeRun(run)}`
    const blamed = blame(runs, baseline)
    const clauses = [
        `in ${place}, ${describeDifference(difference)}${fileName ? ` ${fileName}` : ''}`,
        ...(item ? [item] : []),
        ...companions.map((each) => describeDifference(each.difference)),
        ...(runs.length > 1
            ? [`such a change shows in ${counted(runs.length - 1, 'more run')}`]
            : []),
        ...blamed.clauses,
        ...remarksOf(level, baseline, run),
    ]
    return {
        code: 'baseline-changed',
        severity: 'error',
        message: clauses.join('; '),
        ...site,
        mode: run.mode,
        condition: blamed.condition,
        count,
        capture,
        // Findings with one subject are folded, so code that modes share is reported once.
        subject: JSON.stringify([fileName, kind, field, site.archetype]),
        difference: { run: run.id, frame, field, expected, actual },
    }
}

const faultObservations = (results: readonly RunChanges[], baseline: Baseline): Observation[] =>
    modes.flatMap((mode) => {
        const faulted = results.filter(({ run, fault }) => fault && run.mode === mode)
        if (!faulted[0]) return []
        const runs = faulted.map(({ run }) => run)
        const found = faultObservation(faulted[0].fault!)
        const { condition, clauses } = blame(runs, baseline)
        const message = [`${found.message} (in ${describeRun(runs[0]!)})`, ...clauses].join('; ')
        return { ...found, mode, condition, message }
    })

const modeObservations = ({ engine }: Level, baseline: Baseline): Observation[] =>
    modes.flatMap((mode) => {
        const wasThere = baseline.modes[mode]
        if (wasThere === undefined || wasThere === Boolean(engine[mode])) return []
        const [expected, actual] = wasThere ? ['present', 'absent'] : ['absent', 'present']
        const difference = { field: 'mode', expected, actual }
        const message = describeDifference({ site: {}, subject: `${mode} mode`, ...difference })
        const code = 'baseline-changed'
        return { code, severity: 'error', message, count: 1, mode, subject: mode, difference }
    })

/**
 * Makes a baseline's runs again with another build, and reports the first difference of each kind
 * in each mode. With `isNamed`, a message names the file, as it must where a level has several.
 */
export const compareBaseline = async (
    level: Level,
    setup: DriverSetup,
    baseline: Baseline,
    label: string,
    isNamed = false,
): Promise<Observation[]> => {
    const results: RunChanges[] = []
    for await (const result of changesByRun(level, setup, baseline, label)) results.push(result)
    return [
        ...faultObservations(results, baseline),
        ...modeObservations(level, baseline),
        ...causesOf(results).map((cause) =>
            changeObservation(level, baseline, cause, isNamed ? label : undefined),
        ),
    ]
}
