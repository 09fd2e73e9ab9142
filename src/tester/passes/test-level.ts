import type { Level } from '../../content/level.ts'
import type { Scene } from '../checks/scene.ts'
import { identityOf, isSilencedBy, passNames } from '../findings.ts'
import type { Finding, Observation, PassName } from '../findings.ts'
import { playHeadless } from '../headless.ts'
import { histogramsOf, type Histogram } from '../reports/histograms.ts'
import { passes } from './passes.ts'
import { createProfiler, type Cost } from '../observers/profiler.ts'
import { contentDiagnostics, noResult, timingOf, type Report } from '../report.ts'
import { Trial, type TrialSetup } from './trial.ts'

/** The report of the bot's play, with the findings of every pass. */
export type LevelReport = Omit<Report, 'diagnostics'> & {
    title: string
    engine: string
    /** Errors first. */
    diagnostics: Finding[]
    /** How many more were silenced. */
    silenced: number
    /** Those that ran, and how long each took. */
    passes: { name: PassName; ms: number }[]
    /** Of the human-like play, or else the bot's. */
    buckets: Histogram[]
    /** Of the bot's play. */
    costs: Cost[]
}

export type TestOptions = {
    setup: TrialSetup
    /** Default: all. */
    passes?: readonly PassName[]
    /** Rules for `isSilencedBy`. */
    ignore?: readonly string[]
    reproduce(pass: PassName): string
    /** The baseline pass. Without it there is none. */
    baseline?(trial: Trial): Promise<Observation[]>
    /** Without it there are no pictures. */
    picture?(scene: Scene, observation: Observation): string
    onPass?(pass: PassName): void
}

/** For each code. More would mostly show the same stage again. */
const mostPictures = 4

/** Apart from the play that is timed, since measuring each callback slows the frames. */
const costsOf = async (trial: Trial): Promise<Cost[]> => {
    const { backend, costs } = createProfiler(trial.setup.backend)
    const { script } = await trial.solution()
    await playHeadless(trial.level, { ...trial.setup, backend, script })
    return costs()
}

/** For a level of which nothing was played. */
export const emptyReport = (level: {
    name: string
    title: string
    engine: { name: string }
}): LevelReport => ({
    level: level.name,
    title: level.title,
    engine: level.engine.name,
    result: noResult,
    life: 0,
    notes: [],
    frames: 0,
    diagnostics: [],
    timing: timingOf(0, []),
    silenced: 0,
    passes: [],
    buckets: [],
    costs: [],
})

/** Runs the passes on one level. Throws `ContentError` if the level does not fit its engine. */
export const testLevel = async (level: Level, options: TestOptions): Promise<LevelReport> => {
    const { passes: chosen = passNames, ignore = [] } = options
    const trial = new Trial(level, options.setup)
    const findings = new Map<string, Finding>()
    const silenced = new Set<string>()
    const timings: LevelReport['passes'] = []
    let costs: Cost[] = []

    const fold = (pass: PassName, observation: Observation): void => {
        const identity = identityOf(observation)
        const known = findings.get(identity)
        if (ignore.some((rule) => isSilencedBy(observation, rule))) silenced.add(identity)
        else if (known) known.passes = [...new Set([...known.passes, pass])]
        else {
            const { scene, subject: _, ...diagnostic } = observation
            const pictured = [...findings.values()].filter(
                ({ code, picture }) => picture && code === observation.code,
            )
            const picture =
                scene && pictured.length < mostPictures
                    ? options.picture?.(scene, observation)
                    : undefined
            findings.set(identity, {
                ...diagnostic,
                passes: [pass],
                reproduce: options.reproduce(pass),
                picture,
            })
        }
    }

    for (const name of passNames.filter((each) => chosen.includes(each))) {
        const { needs, run } =
            name === 'baseline' ? { needs: [], run: options.baseline } : passes[name]
        if (!run || !needs.every((mode) => level.engine[mode])) continue
        options.onPass?.(name)
        const began = performance.now()
        const ofContent = timings.length === 0 ? contentDiagnostics(level.warnings) : []
        for (const observation of [...ofContent, ...(await run(trial))]) fold(name, observation)
        if (name === 'bot' && !trial.plays.bot?.fault) costs = await costsOf(trial)
        timings.push({ name, ms: Math.round(performance.now() - began) })
    }

    const { bot, human, random, untouched } = trial.plays
    const sampled = (human ?? bot ?? random)?.session
    const isError = ({ severity }: Finding): number => Number(severity === 'error')
    return {
        ...emptyReport(level),
        ...(bot ?? random ?? untouched)?.report,
        diagnostics: [...findings.values()].sort((a, b) => isError(b) - isError(a)),
        silenced: silenced.size,
        passes: timings,
        buckets: sampled ? histogramsOf(sampled) : [],
        costs,
    }
}
