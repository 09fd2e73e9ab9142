import type { RunConditions } from '../driver/conditions.ts'
import type { TutorialSession, WatchSession } from '../runtime/session.ts'
import { nameOf } from '../tester/inspect.ts'
import { contentsOf, type LoadedLevel } from './level.ts'
import { PlayRun, type Play } from './play.ts'
import { BaseRun, SteppedRun, type Run, type TimedRun } from './run.ts'
import { ScoredRun, type Scored } from './scored.ts'
import { start } from './start.ts'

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
    seek(time: number): void {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot seek to ${time}`)
        this.started.driver.seek(time)
    }

    runToEnd(): void {
        this.started.driver.runToEnd()
    }
}

class TutorialRun extends SteppedRun<TutorialSession> implements Tutorial {
    get instruction(): string | undefined {
        const { frame, data } = this.session
        return frame.instruction < 0 ? undefined : nameOf(data.instruction.texts, frame.instruction)
    }

    next(): void {
        this.started.driver.navigation = 1
        this.step()
    }

    previous(): void {
        this.started.driver.navigation = -1
        this.step()
    }
}

/** Watches a level's autoplay, or the replay of a play. That play's conditions are then the default. */
export const startWatch = async (
    subject: LoadedLevel | Play,
    conditions: RunConditions = {},
): Promise<Watch> => {
    if (!(subject instanceof PlayRun))
        return new WatchRun(
            await start('watch', contentsOf(subject as LoadedLevel).level, conditions),
        )
    const { driver, recorder, conditions: played } = subject.started
    const inherited = { ...played, options: undefined, inputOffset: undefined }
    const replay = recorder.replayOf(driver.session)
    return new WatchRun(
        await start('watch', driver.session.level, { ...inherited, ...conditions }, replay),
    )
}

/** `draws` is the whole chart, in canvas coordinates. */
export const startPreview = async (
    loaded: LoadedLevel,
    conditions: RunConditions = {},
): Promise<Run> => new BaseRun(await start('preview', contentsOf(loaded).level, conditions))

export const startTutorial = async (
    loaded: LoadedLevel,
    conditions: RunConditions = {},
): Promise<Tutorial> =>
    new TutorialRun(await start('tutorial', contentsOf(loaded).level, conditions))
