import { absenceOf } from '../../content/formats/engine.ts'
import type { Level } from '../../content/level.ts'
import type { DriverSetup } from '../../driver/driver.ts'
import { nothingHit } from '../checks/unhittable.ts'
import { Coverage } from '../coverage/coverage.ts'
import type { Untested } from '../coverage/untested.ts'
import { contentObservations, passNames } from '../findings.ts'
import type { Finding, Observation, PassName } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import type { Measure } from '../measure/measure.ts'
import { Profiler, type Cost } from '../observers/profiler.ts'
import { emptyReport, type Report } from '../report.ts'
import { histogramsOf, type Histogram } from '../reports/histograms.ts'
import type { Variation } from '../sweep/variations.ts'
import { FindingList, type FindingOptions } from './finding-list.ts'
import { noNotes, type Pass, type PassNotes } from './pass.ts'
import { passes, sweepPass } from './passes.ts'
import { Plays, type Depth } from './plays.ts'
import type { Input } from './touches.ts'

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
    /** Those that could not run, because the engine lacks a mode. */
    skipped: PassName[]
    /** Those that were still to run, or running, when the test was stopped. */
    unfinished?: PassName[]
    /** What the passes could not do, and the like. */
    remarks?: string[]
    untested?: Untested
    /** The windows and the hit box of each kind of note. */
    measures?: Measure[]
    /** Of the human-like play, or else the bot's. */
    buckets: Histogram[]
    /** Of the bot's play. */
    costs: Cost[]
}

export type TestOptions = FindingOptions & {
    setup: DriverSetup
    /** Each of these must be able to run. Without them, all that can run do. */
    passes?: readonly PassName[]
    inputs?: readonly Input[]
    /** The baseline pass. Without it there is none. */
    baseline?: Pass['run']
    depth?: Depth
    pictureOfNote?: PassNotes['picture']
    /** The sweep tries only these. */
    variations?: readonly Variation[]
    onPass?(pass: PassName): void
    /** Precedes each pass, so that a caller who has to give up on the level keeps what was found. */
    onProgress?(report: LevelReport): void
}

/** For a level of which nothing was played. */
export const emptyLevelReport = (level: {
    name: string
    title: string
    engine: { name: string }
}): LevelReport => ({
    ...emptyReport(level.name),
    title: level.title,
    engine: level.engine.name,
    diagnostics: [],
    silenced: 0,
    passes: [],
    skipped: [],
    buckets: [],
    costs: [],
})

/** From a play of its own, since timing each callback slows the frames. */
const costsOf = async ({ level, setup, solution }: Plays): Promise<Cost[]> => {
    const profiler = new Profiler()
    const options = { ...setup, script: solution?.script, observers: [profiler] }
    await runHeadless('play', level, { ...options, checks: false })
    return profiler.costs()
}

/** A quick test runs these only if they are named. */
const slowPasses: readonly PassName[] = ['sweep']

const missingFiles = ({ engine }: Level): Observation[] =>
    (engine.absentModes ?? []).map(({ mode, error, hasHash }) => ({
        code: 'missing-file',
        severity: hasHash ? 'error' : 'warning',
        message: `${error.message}; ${mode} mode was not tested`,
        count: 1,
        mode,
    }))

/** Runs the passes on one level. Throws `ContentError` if the level does not fit its engine. */
export const testLevel = async (level: Level, options: TestOptions): Promise<LevelReport> => {
    const report = emptyLevelReport(level)
    const coverage = new Coverage(level, options.setup)
    const notes: PassNotes = { ...noNotes(), picture: options.pictureOfNote }
    const plays = new Plays(level, coverage.setup, options.inputs, options.depth)
    const findings = new FindingList(options)
    for (const observation of missingFiles(level)) findings.add(observation)

    const reportSoFar = (): LevelReport => {
        const { bot, human, random, untouched } = plays.played
        const sampled = (human ?? bot ?? random)?.[0]!.session
        return {
            ...report,
            ...(bot ?? random ?? untouched)?.[0]!.report,
            ...findings.report,
            ...(notes.remarks.length > 0 && { remarks: notes.remarks }),
            ...(notes.measures && { measures: notes.measures }),
            untested: coverage.untested(notes.unchangedOptions),
            buckets: sampled ? histogramsOf(sampled) : [],
        }
    }

    const all = {
        ...passes,
        sweep: sweepPass(options.variations),
        baseline: { needs: [], run: options.baseline },
    }
    const runnable = passNames.flatMap((name) => {
        const isNamed = options.passes?.includes(name)
        const { needs, run } = all[name]
        if (!run || (isNamed === false && name !== 'baseline')) return []
        if (options.depth === 'quick' && !isNamed && slowPasses.includes(name)) {
            notes.remarks.push(`the pass "${name}" was left out of this quick test`)
            return []
        }
        const absent = needs.find((mode) => !level.engine[mode])
        if (!absent) return { name, run }
        report.skipped.push(name)
        const message = `the pass "${name}" cannot run: ${absenceOf(level.engine, absent).message}`
        const error = { code: 'pass-not-run', severity: 'error', message, count: 1 } as const
        if (isNamed) findings.add({ ...error, subject: name }, name)
        return []
    })

    for (const [place, { name, run }] of runnable.entries()) {
        const unfinished = runnable.slice(place).map((pass) => pass.name)
        options.onProgress?.({ ...reportSoFar(), unfinished })
        options.onPass?.(name)
        const began = performance.now()
        const found = [...contentObservations(level), ...(await run(plays, notes))]
        for (const each of found) findings.add(each, name)
        notes.earlier.push(...found)
        if (name === 'bot' && !plays.played.bot![0]!.fault) report.costs = await costsOf(plays)
        report.passes.push({ name, ms: Math.round(performance.now() - began) })
    }

    // After another error, or where an author's own touches hit, this would say nothing new.
    const hasInputHit = Object.values(plays.played)
        .flat()
        .some((play) => play.input && play.report.notes.some(({ judgment }) => judgment !== 'miss'))
    if (plays.solution && !findings.hasSeenError && !hasInputHit)
        for (const each of nothingHit(plays.solution)) findings.add(each, 'bot')

    return reportSoFar()
}
