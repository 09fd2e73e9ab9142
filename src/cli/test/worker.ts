import { parentPort, workerData } from 'node:worker_threads'
import { ContentError } from '../../content/errors.ts'
import type { Level } from '../../content/level.ts'
import { UsageError } from '../../driver/usage.ts'
import { baselinePass } from '../../node/baselines.ts'
import { fitInput, readInputFile } from '../../node/inputs.ts'
import { isServerAddress, openLevel, openSources } from '../../node/sources.ts'
import type { SourceOptions, Sources } from '../../node/sources.ts'
import { testLevel, type LevelReport } from '../../tester/passes/test-level.ts'
import { createPainter } from '../../tester/reports/picture.ts'
import { chooseVariations, freeVariations } from '../../tester/sweep/choose.ts'
import { asFlag } from '../arguments.ts'
import { setupOf } from '../flags.ts'
import type { Job, WorkerMessage } from './pool.ts'
import { reproduceCommand } from './reproduce.ts'
import { reportCalls } from './watchdog.ts'

const { job, watchdogCells } = workerData as { job: Job; watchdogCells: Float64Array }
const { paths, flags, settings } = job

const send = (message: WorkerMessage): void => parentPort!.postMessage(message)
const watchdog = reportCalls(watchdogCells, (names) => send({ type: 'machine', names }))

const options: SourceOptions = {
    ...flags,
    buildOf: ({ label }) => job.builds.find(({ project }) => project.label === label)!,
}

/** In pixels. A report has one for each kind of note, so they are smaller than a finding's. */
const notePictureSide = 400

let local: Promise<Sources> | undefined

/** Local sources are read once. A server is asked for the one level, and not listed again. */
const load = async (level: string): Promise<Level> => {
    if (paths.some(isServerAddress)) return openLevel(paths, { ...options, level })
    const sources = await (local ??= openSources(paths, options))
    return sources.load(sources.levels().find(({ name }) => name === level))
}

const test = async (name: string): Promise<LevelReport> => {
    const level = await load(name)
    const [onlyPass, ...otherPasses] = settings.passes ?? []
    const isOneMode =
        (onlyPass === 'preview' || onlyPass === 'tutorial') && otherPasses.length === 0
    const setup = setupOf(level.engine, settings.conditions, {
        mode: isOneMode && !settings.baseline ? onlyPass : undefined,
    })
    // The debug pass would otherwise print what the engine logs, unasked.
    if (!setup.debug) setup.observers = []
    if ('backend' in level.engine) setup.observers = [...setup.observers!, watchdog]
    const inputs = []
    for (const path of job.inputs.get(name)!)
        inputs.push(await fitInput(await readInputFile(path), level, 'play'))
    const paint = createPainter(level.skin)
    return testLevel(level, {
        setup,
        inputs,
        passes: settings.passes,
        depth: settings.depth,
        variations: settings.vary
            ? chooseVariations(level.engine, setup, settings.vary)
            : freeVariations(level.engine, setup, settings.conditions),
        ignore: settings.ignore,
        reproduce: (pass, { input, condition }) =>
            reproduceCommand(paths, flags, {
                level: name,
                pass,
                inputs: input ? [input] : [],
                vary: pass === 'sweep' ? condition : undefined,
            }),
        baseline: settings.baseline && baselinePass(settings.baseline),
        picture: job.wantsPictures
            ? (capture, { mode }) => paint(capture, mode === 'preview')
            : undefined,
        pictureOfNote: job.wantsPictures
            ? (capture) => paint(capture, false, notePictureSide)
            : undefined,
        onPass: (pass) => send({ type: 'pass', pass }),
        onProgress: (report) => send({ type: 'progress', report }),
    })
}

// No name means that the work is done. Any other error ends the thread, and the pool reports that.
parentPort!.on('message', async (name: string | undefined) => {
    if (name === undefined) process.exit()
    try {
        send({ type: 'report', report: await test(name) })
    } catch (error) {
        if (error instanceof UsageError) send({ type: 'unusable', reason: error.remark(asFlag) })
        else if (error instanceof ContentError) send({ type: 'unusable', reason: error.message })
        else throw error
    }
})
