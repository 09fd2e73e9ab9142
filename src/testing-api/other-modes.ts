import { watchReplay } from '../replay/performance.ts'
import { startPreview as startPreviewSession } from '../runtime/preview.ts'
import type { TutorialSession, WatchSession } from '../runtime/session.ts'
import { startTutorial as startTutorialSession } from '../runtime/tutorial.ts'
import { startWatch as startWatchSession } from '../runtime/watch.ts'
import { defaultFps, firstFrame } from '../tester/headless.ts'
import { nameOf } from '../tester/inspect.ts'
import { contentsOf, setupFor, type Conditions, type LoadedLevel } from './level.ts'
import { PlayRun, type Play } from './play.ts'
import { BaseRun, SteppedRun, type Run, type TimedRun } from './run.ts'
import { ScoredRun, type Scored } from './scored.ts'

export type Watch = TimedRun &
    Scored & {
        /** Jumps, as the progress bar does. */
        seek(time: number): void
        /** Steps to the last note. */
        runToEnd(): void
    }

export type Tutorial = TimedRun & {
    /** The name of the text that is shown. */
    readonly instruction: string | undefined
    /** Each steps one frame, in which the button is pressed. */
    next(): void
    previous(): void
}

class WatchRun extends ScoredRun<WatchSession> implements Watch {
    constructor(session: WatchSession, fps = defaultFps) {
        super(session, fps, firstFrame(session, fps))
    }

    seek(time: number): void {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot seek to ${time}`)
        this.session.seek(time)
        this.frame = Math.floor(time * this.fps + 1e-6) + 1
        this.observe()
    }

    runToEnd(): void {
        const { allNotes, endTime } = this.session
        while (this.time < Math.min(allNotes.at(-1)?.time ?? Infinity, endTime)) this.step()
        this.checks.finish()
    }

    protected advance(time: number): void {
        this.session.step(time)
    }
}

class TutorialRun extends SteppedRun<TutorialSession> implements Tutorial {
    #navigation: -1 | 0 | 1 = 0

    get instruction(): string | undefined {
        const { frame, data } = this.session
        return frame.instruction < 0 ? undefined : nameOf(data.instruction.texts, frame.instruction)
    }

    next(): void {
        this.#navigation = 1
        this.step()
    }

    previous(): void {
        this.#navigation = -1
        this.step()
    }

    protected advance(time: number): void {
        this.session.step(time, this.#navigation)
        this.#navigation = 0
    }
}

/** Watches a level's autoplay, or the replay of a play under that play's conditions. */
export const startWatch = async (
    subject: LoadedLevel | Play,
    conditions: Conditions = {},
): Promise<Watch> => {
    if (subject instanceof PlayRun) {
        const { replay, setup, session } = subject.recording()
        return new WatchRun(await watchReplay(session.level, setup, replay), setup.fps)
    }
    const { level } = contentsOf(subject as LoadedLevel)
    const setup = setupFor(level, conditions)
    return new WatchRun(await startWatchSession(level, setup), setup.fps)
}

/** `draws` is the whole chart, in canvas coordinates. */
export const startPreview = async (
    loaded: LoadedLevel,
    conditions: Conditions = {},
): Promise<Run> => {
    const { level } = contentsOf(loaded)
    return new BaseRun(await startPreviewSession(level, setupFor(level, conditions)))
}

export const startTutorial = async (
    loaded: LoadedLevel,
    conditions: Conditions = {},
): Promise<Tutorial> => {
    const { level } = contentsOf(loaded)
    const setup = setupFor(level, conditions)
    return new TutorialRun(await startTutorialSession(level, setup), setup.fps ?? defaultFps, 0)
}
