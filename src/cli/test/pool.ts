import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { LevelEntry } from '../../content/catalog.ts'
import { messageOf } from '../../content/errors.ts'
import type { Code } from '../../tester/codes.ts'
import { isSilencedBy, type Finding, type PassName } from '../../tester/findings.ts'
import { emptyReport, type LevelReport } from '../../tester/passes/test-level.ts'
import { packageFolder } from '../../node/disk.ts'
import { note } from '../output/terminal.ts'
import { reproduceCommand } from './reproduce.ts'
import type { TestFlags, TestSettings } from './settings.ts'
import { createPulse, runningCall, runningSite, type Cast, type Pulse } from './watchdog.ts'

/** What every worker is told. After that it is sent the names of levels, one at a time. */
export type Job = {
    sources: string[]
    flags: TestFlags
    settings: TestSettings
    wantsPictures: boolean
}

export type WorkerMessage =
    | { type: 'pass'; pass: PassName }
    | { type: 'cast'; cast: Cast }
    | { type: 'report'; report: LevelReport }
    | { type: 'unusable'; reason: string }

export type PoolListener = {
    onPass(level: string, pass: PassName | 'loading'): void
    onReport(report: LevelReport): void
}

/** Seconds after which a callback that has not returned never will. */
const callbackPatience = 10
const heapMegabytes = 2048
const watchMs = 200

/** One thread, which is replaced when a level hangs or ends it. */
class Seat {
    readonly #job: Job
    #thread: { worker: Worker; pulse: Pulse } | undefined

    constructor(job: Job) {
        this.#job = job
    }

    test(entry: LevelEntry, listener: PoolListener): Promise<LevelReport> {
        const { sources, flags, settings } = this.#job
        const { worker, pulse } = (this.#thread ??= this.#start())
        const began = performance.now()
        const casts: Cast[] = []
        let pass: PassName | undefined
        let running = { call: runningCall(pulse), since: began }

        return new Promise((resolve) => {
            const finish = (report: LevelReport): void => {
                clearInterval(watchdog)
                worker.off('message', onMessage).off('error', onError).off('exit', onExit)
                resolve(report)
            }
            const fail = (code: Code, message: string, site?: Partial<Finding>): void => {
                // The time limit is for all the passes together.
                const culprit = code === 'level-timeout' ? undefined : pass
                const finding: Finding = {
                    code,
                    severity: 'error',
                    message,
                    ...site,
                    count: 1,
                    passes: pass ? [pass] : [],
                    reproduce: reproduceCommand(sources, flags, entry.name, culprit),
                }
                const isSilenced = settings.ignore.some((rule) => isSilencedBy(finding, rule))
                const passes = pass
                    ? [{ name: pass, ms: Math.round(performance.now() - began) }]
                    : []
                const diagnostics = isSilenced ? [] : [finding]
                finish({ ...emptyReport(entry), diagnostics, silenced: Number(isSilenced), passes })
            }
            const abandon: typeof fail = (...failure) => {
                fail(...failure)
                this.close()
            }

            const onMessage = (message: WorkerMessage): void => {
                if (message.type === 'report') finish(message.report)
                else if (message.type === 'unusable') fail('unusable-level', message.reason)
                else if (message.type === 'cast') casts.push(message.cast)
                else listener.onPass(entry.name, (pass = message.pass))
            }
            const onError = (error: unknown): void => {
                if (process.env.JUDGELINE_DEBUG && error instanceof Error) note(error.stack)
                abandon('level-crash', `the test of this level crashed: ${messageOf(error)}`)
            }
            const onExit = (status: number): void =>
                abandon('level-crash', `the test of this level exited with status ${status}`)

            const watchdog = setInterval(() => {
                const [now, call] = [performance.now(), runningCall(pulse)]
                if (call === undefined || call !== running.call) running = { call, since: now }
                if (now - running.since > 1000 * Math.min(callbackPatience, settings.timeout / 2)) {
                    const message = 'runaway callback, which did not return; does a loop never end?'
                    abandon('runaway-callback', message, runningSite(pulse, casts))
                } else if (now - began > 1000 * settings.timeout) {
                    abandon('level-timeout', `the test was stopped after ${settings.timeout} s`)
                }
            }, watchMs)

            worker.on('message', onMessage).on('error', onError).on('exit', onExit)
            listener.onPass(entry.name, 'loading')
            worker.postMessage(entry.name)
        })
    }

    close(): void {
        void this.#thread?.worker.terminate()
        this.#thread = undefined
    }

    #start(): { worker: Worker; pulse: Pulse } {
        const pulse = createPulse()
        const worker = new Worker(join(packageFolder, 'dist', 'lib', 'test-worker.js'), {
            workerData: { job: this.#job, pulse },
            resourceLimits: { maxOldGenerationSizeMb: heapMegabytes },
            stdout: true,
        })
        // What an engine prints must stay out of the report.
        worker.stdout.on('data', (text: Buffer) => note(text.toString().trimEnd()))
        // A thread may still fail after it was given up.
        worker.on('error', () => {})
        return { worker, pulse }
    }
}

/** Tests levels on several threads. The reports are in the order of the entries. */
export const testInPool = async (
    entries: readonly LevelEntry[],
    job: Job,
    listener: PoolListener,
): Promise<LevelReport[]> => {
    const reports: LevelReport[] = []
    const queue = entries.entries()
    const work = async (): Promise<void> => {
        const seat = new Seat(job)
        for (const [place, entry] of queue)
            listener.onReport((reports[place] = await seat.test(entry, listener)))
        seat.close()
    }
    await Promise.all(Array.from({ length: Math.min(job.settings.jobs, entries.length) }, work))
    return reports
}
