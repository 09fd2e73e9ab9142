import { Driver } from '../../driver/driver.ts'
import type { Stretch } from '../../driver/stretches.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import { cellsOf } from './other-times.ts'
import { lastTimeOf } from './scope.ts'

/** A play with no touches needs few frames, and more only if it has to tell the notes' times. */
export const untouchedFps = { withTimes: 8, withoutTimes: 30 }

/** How a note is judged if nothing is touched. `since` is the time of the frame before that. */
export type UntouchedNote = { note: Note; since: number; cells: Float32Array }

/** Plays a level from its start with no touches. */
export class UntouchedPlay {
    readonly judged = new Map<number, UntouchedNote>()
    readonly #driver: Driver<PlaySession>
    readonly #runner: FrameRunner
    readonly #lastTime: number

    constructor(
        session: PlaySession,
        runner: FrameRunner,
        pace: { fps: number; stretches: readonly Stretch[] | undefined },
    ) {
        session.restart()
        let since = session.frame.time
        const afterFrame = ({ frame, machine }: PlaySession): void => {
            for (const note of frame.judged)
                this.judged.set(note.index, { note, since, cells: cellsOf(machine, note.index) })
            since = frame.time
        }
        this.#driver = new Driver(session, { ...pace, observers: [{ afterFrame }] })
        this.#runner = runner
        this.#lastTime = lastTimeOf(pace.stretches)
    }

    /** Plays on to a later time, and returns the frame there, unless the level is long over. */
    readonly frameAt = async (time: number): Promise<Frame | undefined> => {
        const driver = this.#driver
        await this.#runner.run(driver, () => driver.nextTime < time && !driver.session.isOverdue)
        return driver.session.isOverdue ? undefined : driver.step(time)
    }

    async finish(): Promise<void> {
        const driver = this.#driver
        await this.#runner.run(driver, () => !driver.isOver && driver.nextTime <= this.#lastTime)
    }
}
