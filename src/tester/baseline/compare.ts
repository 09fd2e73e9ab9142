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

/** The details that a finding has from the runs that show it. */
const detailsOf = (runs: readonly SavedRun[], baseline: Baseline): Partial<Observation> => ({
    mode: runs[0]!.mode,
    ...(runs[0]!.varied && { condition: suspectsOf(runs, baseline.runs) }),
})

const changeObservation = (
    level: Level,
    baseline: Baseline,
    { kind, difference, count, capture, runs }: Cause,
    fileName: string | undefined,
): Observation => {
    const [run] = runs
    const { site, field, expected, actual, item } = difference
    const frame = site.time === undefined ? undefined : Math.round(site.time * run.conditions.fps)
    const place = `${frame === undefined ? '' : `frame ${frame} of `}${describeRun(run)}`
    const clauses = [
        `in ${place}, ${describeDifference(difference)}${fileName ? ` ${fileName}` : ''}`,
        ...(item ? [item] : []),
        ...(runs.length > 1
            ? [`such a change shows in ${counted(runs.length - 1, 'more run')}`]
            : []),
        ...remarksOf(level, baseline, run),
    ]
    return {
        code: 'baseline-changed',
        severity: 'error',
        message: clauses.join('; '),
        ...site,
        ...detailsOf(runs, baseline),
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
        const message = `${found.message} (in ${describeRun(runs[0]!)})`
        return { ...found, ...detailsOf(runs, baseline), message }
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
