import { parentPort, workerData } from 'node:worker_threads'
import { ContentError } from '../../content/errors.ts'
import type { Level } from '../../content/level.ts'
import { createPainter } from '../../tester/reports/picture.ts'
import { testLevel, type LevelReport } from '../../tester/passes/test-level.ts'
import { UsageError } from '../arguments.ts'
import { setupOf } from '../flags.ts'
import { isServerAddress, loadChosenLevel, openSources, type Sources } from '../../node/sources.ts'
import { baselinePass } from '../../node/baselines.ts'
import { reproduceCommand } from './reproduce.ts'
import type { Job, WorkerMessage } from './pool.ts'
import { withPulse, type Pulse } from './watchdog.ts'

const { job, pulse } = workerData as { job: Job; pulse: Pulse }
const { sources: paths, flags, settings } = job

const send = (message: WorkerMessage): void => parentPort!.postMessage(message)

let local: Promise<Sources> | undefined

/** Local sources are read once. A server is asked for the one level, and not listed again. */
const loadNamed = async (level: string): Promise<Level> => {
    const sources = paths.some(isServerAddress)
        ? openSources(paths, { ...flags, level })
        : (local ??= openSources(paths, flags))
    return loadChosenLevel(await sources, { ...flags, level })
}

const test = async (name: string): Promise<LevelReport> => {
    const level = await loadNamed(name)
    const setup = setupOf(flags, level.engine)
    if ('backend' in level.engine)
        setup.backend = withPulse(setup.backend, pulse, (cast) => send({ type: 'cast', cast }))
    const paint = createPainter(level.skin, setup.aspect ?? 16 / 9)
    return testLevel(level, {
        setup,
        passes: settings.passes,
        ignore: settings.ignore,
        reproduce: (pass) => reproduceCommand(paths, flags, name, pass),
        baseline: settings.baseline && baselinePass(settings.baseline),
        picture: job.wantsPictures
            ? (scene, { mode }) => paint(scene, mode === 'preview')
            : undefined,
        onPass: (pass) => send({ type: 'pass', pass }),
    })
}

// Any other error ends the thread, and the pool reports that.
parentPort!.on('message', async (name: string) => {
    try {
        send({ type: 'report', report: await test(name) })
    } catch (error) {
        if (!(error instanceof ContentError || error instanceof UsageError)) throw error
        send({ type: 'unusable', reason: error.message })
    }
})
