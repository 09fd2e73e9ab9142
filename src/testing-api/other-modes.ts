import type { RunConditions } from '../driver/conditions.ts'
import type { TutorialSession, WatchSession } from '../runtime/session.ts'
import { nameOf } from '../tester/inspect.ts'
import type { LoadedLevel } from './level.ts'
import { PlayRun, type Play } from './play.ts'
import { BaseRun, SteppedRun, type Public, type Run } from './run.ts'
import { ScoredRun } from './scored.ts'
import { start } from './start.ts'

export type Watch = Public<WatchRun>
export type Tutorial = Public<TutorialRun>

class WatchRun extends ScoredRun<WatchSession> {
    /** Jumps, as the progress bar does. */
    seek(time: number): void {
        if (!Number.isFinite(time)) throw new RangeError(`Cannot seek to ${time}`)
        this.started.driver.seek(time)
    }

    /** Steps to the last note. */
    runToEnd(): void {
        this.started.driver.runToEnd()
    }
}

class TutorialRun extends SteppedRun<TutorialSession> {
    /** The name of the text that is shown. */
    get instruction(): string | undefined {
        const { frame, data } = this.session
        return frame.instruction < 0 ? undefined : nameOf(data.instruction.texts, frame.instruction)
    }

    /** This and `previous` each step one frame, in which the button is pressed. */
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
        return new WatchRun(await start('watch', subject as LoadedLevel, conditions))
    const { driver, recorder, loaded, conditions: played } = subject.started
    const merged = { ...played, options: undefined, inputOffset: undefined, ...conditions }
    return new WatchRun(await start('watch', loaded, merged, recorder.replayOf(driver.session)))
}

/** `draws` is the whole chart, in canvas coordinates. */
export const startPreview = async (level: LoadedLevel, conditions?: RunConditions): Promise<Run> =>
    new BaseRun(await start('preview', level, conditions))

export const startTutorial = async (
    level: LoadedLevel,
    conditions?: RunConditions,
): Promise<Tutorial> => new TutorialRun(await start('tutorial', level, conditions))
