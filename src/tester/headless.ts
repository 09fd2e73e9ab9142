import type { Level } from '../content/level.ts'
import { loggedFrames, type InputLog } from '../replay/input-log.ts'
import { Recorder } from '../replay/recorder.ts'
import type { Replay } from '../replay/replay.ts'
import { scriptReader, type TouchScript } from '../replay/touch-script.ts'
import { watchReplay } from '../replay/performance.ts'
import type { Diagnostic } from '../runtime/diagnostics.ts'
import { EngineFault } from '../runtime/fault.ts'
import { startPlay } from '../runtime/play.ts'
import type { Finger, PlaySession, Setup, WatchSession } from '../runtime/session.ts'
import { startWatch } from '../runtime/watch.ts'
import { faultDiagnostic, reportOf, timingOf, type Report } from './report.ts'
import { neverJudged } from './checks/unjudged.ts'

export const defaultFps = 60

/** A headless play has no screen, but a replay needs one for its touches. */
const replayHeight = 1080

export type RunOptions<S> = Setup & {
    fps?: number
    /** Called after every frame, outside the measured time. */
    onFrame?: (session: S) => void
}

export type PlayOptions = RunOptions<PlaySession> & {
    script?: TouchScript
    /** Its frame times and conditions take the place of those given. */
    log?: InputLog
    record?: boolean
}

/** There is no session when the engine faulted during preparation. */
export type Run<S> = { report: Report; session?: S; fault?: EngineFault }

/** The number of a session's first frame. Frame `n` is at `n / fps`. */
export const firstFrame = ({ startTime }: { startTime: number }, fps: number): number =>
    Math.floor(startTime * fps)

/** A level with no notes runs to its end, as there is no last note to wait for. */
export const isPlayOver = (session: PlaySession): boolean => {
    const { time, standing } = session.frame
    return standing.totalCount === 0
        ? time >= session.endTime
        : session.isComplete || session.isOverdue
}

type Timed = (step: () => void) => void

/** Prepares and drives a session, with each step timed and an engine fault caught. */
const measure = async <S extends PlaySession | WatchSession>(
    level: Level,
    { onFrame }: RunOptions<S>,
    start: () => Promise<S>,
    drive: (session: S, timed: Timed) => Diagnostic[],
): Promise<Run<S>> => {
    const frameMs: number[] = []
    const began = performance.now()
    let prepareMs: number | undefined
    let session: S | undefined
    let fault: EngineFault | undefined
    let diagnostics: Diagnostic[]
    try {
        const started = (session = await start())
        prepareMs = performance.now() - began
        diagnostics = drive(started, (step) => {
            const before = performance.now()
            step()
            frameMs.push(performance.now() - before)
            onFrame?.(started)
        })
    } catch (error) {
        if (!(error instanceof EngineFault)) throw error
        fault = error
        diagnostics = [faultDiagnostic(error)]
    }
    const timing = timingOf(prepareMs ?? performance.now() - began, frameMs)
    return {
        report: reportOf(level, session, { frames: frameMs.length, diagnostics, timing }),
        session,
        fault,
    }
}

/** Plays a level from a touch script, an input log or nothing, to its last note. */
export const playHeadless = async (
    level: Level,
    options: PlayOptions,
): Promise<Run<PlaySession> & { replay?: Replay }> => {
    const { fps = defaultFps, script = { version: 1, touches: [] }, log } = options
    const startedAt = Date.now()
    let recorder: Recorder | undefined
    const start = (): Promise<PlaySession> => startPlay(level, { ...options, ...log?.conditions })
    const run = await measure(level, options, start, (session, timed) => {
        const stepper = options.record ? (recorder = new Recorder(session)) : session
        const step = (time: number, fingers: readonly Finger[]): void =>
            timed(() => stepper.step(time, fingers))
        if (log) for (const { time, fingers } of loggedFrames(log)) step(time, fingers)

        // A log that stops short of the last note is played on untouched.
        const fingersAt = scriptReader(script)
        const hasBegun = log !== undefined && log.times.length > 0
        let frame = hasBegun ? Math.floor(session.frame.time * fps) + 1 : firstFrame(session, fps)
        for (; !isPlayOver(session); frame++) step(frame / fps, fingersAt(frame / fps))
        return neverJudged(session)
    })
    const width = Math.max(1, Math.round(replayHeight * (run.session?.conditions.aspect ?? 1)))
    const replay = recorder?.finish({
        playArea: { width, height: replayHeight },
        startedAt,
        savedAt: Date.now(),
    })
    return { ...run, replay }
}

/** Watches a replay, or the engine's own autoplay, to its last note. */
export const watchHeadless = (
    level: Level,
    options: RunOptions<WatchSession> & { replay?: Replay },
): Promise<Run<WatchSession>> => {
    const { fps = defaultFps, replay } = options
    const start = (): Promise<WatchSession> =>
        replay ? watchReplay(level, options, replay) : startWatch(level, options)
    return measure(level, options, start, (session, timed) => {
        const end = Math.min(session.allNotes.at(-1)?.time ?? Infinity, session.endTime)
        let frame = firstFrame(session, fps)
        do timed(() => session.step(frame / fps))
        while (frame++ / fps < end)
        return []
    })
}
