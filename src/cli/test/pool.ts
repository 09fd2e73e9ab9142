import { join } from 'node:path'
import { finished } from 'node:stream/promises'
import { Worker } from 'node:worker_threads'
import type { LevelEntry } from '../../content/catalog.ts'
import { messageOf } from '../../content/errors.ts'
import { packageFolder } from '../../node/disk.ts'
import type { PythonBuild } from '../../node/python/build.ts'
import type { Code } from '../../tester/codes.ts'
import type { Observation, PassName } from '../../tester/findings.ts'
import { FindingList } from '../../tester/passes/finding-list.ts'
import { emptyLevelReport, type LevelReport } from '../../tester/passes/test-level.ts'
import { msOf } from '../../tester/reports/test-report.ts'
import type { Progress } from '../output/progress.ts'
import { note } from '../../node/terminal.ts'
import { reproduceCommand } from './reproduce.ts'
import type { TestFlags, TestSettings } from './settings.ts'
import { Watchdog, type MachineNames } from './watchdog.ts'

/** What every worker is told. After that it is sent the names of levels, one at a time. */
export type Job = {
    paths: string[]
    /** The sonolus.py projects among the paths, which are built only once. */
    builds: PythonBuild[]
    flags: TestFlags
    settings: TestSettings
    /** The paths of each level's touch scripts and replays, by its name. */
    inputs: Map<string, string[]>
    wantsPictures: boolean
}

export type WorkerMessage =
    | { type: 'pass'; pass: PassName }
    | { type: 'machine'; names: MachineNames }
    | { type: 'progress'; report: LevelReport }
    | { type: 'report'; report: LevelReport }
    | { type: 'unusable'; reason: string }

/** Seconds after which a callback that has not returned never will. */
const callbackPatience = 10
const heapMegabytes = 2048
/** A test makes many short-lived objects, and fewer of them outlive a collection in a larger space. */
const youngMegabytes = 192
const pollMs = 200

/** A worker thread that tests one level at a time. It is broken once a level hangs or ends it. */
class TestThread {
    isBroken = false
    readonly #job: Job
    readonly #watchdog = new Watchdog()
    readonly #worker: Worker

    constructor(job: Job) {
        this.#job = job
        this.#worker = new Worker(join(packageFolder, 'dist', 'lib', 'test-worker.js'), {
            workerData: { job, watchdogCells: this.#watchdog.cells },
            resourceLimits: {
                maxOldGenerationSizeMb: heapMegabytes,
                maxYoungGenerationSizeMb: youngMegabytes,
            },
            stdout: true,
        })
        // What an engine prints must stay out of the report.
        this.#worker.stdout.on('data', (text: Buffer) => note(text.toString().trimEnd()))
        // A thread may still fail after it was given up.
        this.#worker.on('error', () => {})
    }

    test(entry: LevelEntry, progress: Progress): Promise<LevelReport> {
        const [worker, watchdog] = [this.#worker, this.#watchdog]
        const { timeout } = this.#job.settings
        const began = performance.now()
        let pass: PassName | undefined
        let soFar = emptyLevelReport(entry)

        return new Promise((resolve) => {
            const finish = (report: LevelReport): void => {
                clearInterval(poll)
                worker.off('message', onMessage).off('error', onError).off('exit', onExit)
                resolve(report)
            }
            const fail = (code: Code, message: string, site?: Partial<Observation>): void => {
                this.isBroken = code !== 'unusable-level'
                const error = { code, severity: 'error', message, ...site, count: 1 } as const
                finish(this.#cutShort(soFar, error, pass, performance.now() - began))
            }

            const onMessage = (message: WorkerMessage): void => {
                if (message.type === 'report') finish(message.report)
                else if (message.type === 'progress') soFar = message.report
                else if (message.type === 'unusable') fail('unusable-level', message.reason)
                else if (message.type === 'machine')
                    watchdog.machines.set(message.names.id, message.names)
                else progress.onPass(entry.name, (pass = message.pass))
            }
            const onError = (error: unknown): void => {
                if (process.env.JUDGELINE_DEBUG && error instanceof Error) note(error.stack)
                fail('level-crash', `the test of this level crashed: ${messageOf(error)}`)
            }
            const onExit = (status: number): void =>
                fail('level-crash', `the test of this level exited with status ${status}`)
            const poll = setInterval(() => {
                if (watchdog.secondsInCall > Math.min(callbackPatience, timeout / 2)) {
                    const message = 'runaway callback, which did not return; does a loop never end?'
                    fail('runaway-callback', message, watchdog.site)
                } else if (performance.now() - began > 1000 * timeout) {
                    fail('level-timeout', `the test was stopped after ${timeout} s`)
                }
            }, pollMs)

            worker.on('message', onMessage).on('error', onError).on('exit', onExit)
            progress.onPass(entry.name, 'loading')
            worker.postMessage(entry.name)
        })
    }

    /** A sound thread is asked to end, so that the last lines that it printed still arrive. */
    async close(): Promise<void> {
        if (this.isBroken) return void this.#worker.terminate()
        this.#worker.postMessage(undefined)
        await finished(this.#worker.stdout)
    }

    /** Adds the error that ended a level's test, `ms` after it began, to what was found before. */
    #cutShort(
        soFar: LevelReport,
        error: Observation,
        pass: PassName | undefined,
        ms: number,
    ): LevelReport {
        const { paths, flags, settings, inputs } = this.#job
        // The time limit is for all the passes together.
        const culprit = error.code === 'level-timeout' ? undefined : pass
        const again = { level: soFar.level, pass: culprit, inputs: inputs.get(soFar.level) }
        const findings = new FindingList({
            ...settings,
            reproduce: () => reproduceCommand(paths, flags, again),
        })
        findings.add(error, pass)
        const { diagnostics, silenced } = findings.report
        const isInPass = pass && !soFar.passes.some(({ name }) => name === pass)
        const stopped = isInPass ? [{ name: pass, ms: Math.round(ms - msOf(soFar)) }] : []
        return {
            ...soFar,
            diagnostics: [...diagnostics, ...soFar.diagnostics],
            silenced: silenced + soFar.silenced,
            passes: [...soFar.passes, ...stopped],
        }
    }
}

/** Tests levels on several threads. The reports are in the order of the entries. */
export const testInPool = async (
    entries: readonly LevelEntry[],
    job: Job,
    progress: Progress,
): Promise<LevelReport[]> => {
    const reports: LevelReport[] = []
    const queue = entries.entries()
    const work = async (): Promise<void> => {
        let thread: TestThread | undefined
        for (const [place, entry] of queue) {
            thread ??= new TestThread(job)
            progress.onReport((reports[place] = await thread.test(entry, progress)))
            if (!thread.isBroken) continue
            await thread.close()
            thread = undefined
        }
        await thread?.close()
    }
    await Promise.all(Array.from({ length: Math.min(job.settings.jobs, entries.length) }, work))
    return reports
}
