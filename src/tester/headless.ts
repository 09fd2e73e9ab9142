import { solve, type BotOptions, type Solution } from '../bot/bot.ts'
import { noSolution } from '../bot/solution.ts'
import type { Level, Mode } from '../content/level.ts'
import { startDriver, type Driver, type DriverSetup, type SessionOf } from '../driver/driver.ts'
import { loggedFrames, type InputLog } from '../replay/input-log.ts'
import { Recorder } from '../replay/recorder.ts'
import type { Replay } from '../replay/replay.ts'
import { noTouches, scriptReader, type TouchScript } from '../replay/touch-script.ts'
import { catchFault, EngineFault } from '../runtime/fault.ts'
import type { PlaySession, Session } from '../runtime/session.ts'
import type { CreateCheck } from './checks/check.ts'
import {
    contentObservations,
    faultObservation,
    toDiagnostic,
    type Observation,
} from './findings.ts'
import { Checks } from './observers/checks.ts'
import { FrameTimer } from './observers/frame-timer.ts'
import { emptyReport, scoreOf, type Report } from './report.ts'

export type RunOptions<S extends Session = Session> = DriverSetup<S> & {
    script?: TouchScript
    /** Its frames are run first, under its own conditions unless others are given. */
    log?: InputLog
    /** Makes a replay of a play. */
    record?: boolean
    /** Checks to add to the standard ones, or `false` for none, which is faster. */
    checks?: readonly CreateCheck[] | false
    /** Runs once the end is reached. */
    afterEnd?(driver: Driver<S>): void
}

/** There is no session when the engine faulted during preparation. */
export type Run<S extends Session = Session> = {
    report: Report
    /** The diagnostics of the report, with what `test` needs to fold and picture them. */
    found: Observation[]
    session?: S
    fault?: EngineFault
    replay?: Replay
}

/** A tutorial does not say how many lessons it has, so this outlasts any that is known. */
const tutorialTour: { navigation: -1 | 0 | 1; seconds: number }[] = [
    { navigation: 0, seconds: 20 },
    ...Array.from({ length: 16 }, () => ({ navigation: 1 as const, seconds: 8 })),
    ...Array.from({ length: 20 }, () => ({ navigation: -1 as const, seconds: 0.5 })),
]

/** Lets a tutorial run, pages through it, and pages back past its start. */
const tourTutorial = <S extends Session>(driver: Driver<S>): void => {
    for (const { navigation, seconds } of tutorialTour) {
        const end = driver.nextFrame + seconds * driver.fps
        driver.navigation = navigation
        driver.runWhile(() => driver.nextFrame < end)
    }
}

/** Runs one mode of a level to its end with no screen. A fault of the engine is a finding. */
export const runHeadless = async <M extends Mode>(
    mode: M,
    level: Level,
    options: RunOptions<SessionOf<M>>,
): Promise<Run<SessionOf<M>>> => {
    const { script = noTouches, log } = options
    const checks = options.checks === false ? undefined : new Checks(options.checks)
    const recorder = options.record && mode === 'play' ? new Recorder() : undefined
    const timer = new FrameTimer()
    const observers = [...(options.observers ?? []), checks ?? {}, recorder ?? {}, timer]
    let session = undefined as SessionOf<M> | undefined

    const outcome = await catchFault(async () => {
        const driver = await startDriver(mode, level, { ...log?.conditions, ...options, observers })
        session = driver.session
        if (log) for (const { time, fingers } of loggedFrames(log)) driver.step(time, fingers)
        if (mode === 'tutorial') tourTutorial(driver)
        driver.touches = scriptReader(script)
        driver.runToEnd()
        options.afterEnd?.(driver)
    })

    const fault = outcome instanceof EngineFault ? outcome : undefined
    const ofEngine = [...(fault ? [faultObservation(fault)] : []), ...(checks?.found ?? [])]
    const found = [...ofEngine.map((each) => ({ ...each, mode })), ...contentObservations(level)]
    const report = {
        ...emptyReport(level.name),
        ...scoreOf(session),
        frames: timer.frames,
        diagnostics: found.map(toDiagnostic),
        timing: timer.timing,
    }
    const replay = session && recorder?.replayOf(session as PlaySession)
    return { report, found, session, fault, replay }
}

/** The bot's touches. There are none if the level cannot be prepared, which any play of it reports. */
export const solveOrGiveUp = async (level: Level, setup: BotOptions): Promise<Solution> => {
    const solution = await catchFault(() => solve(level, setup))
    return solution instanceof EngineFault ? noSolution : solution
}
