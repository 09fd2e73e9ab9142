import type { Level, Mode } from '../content/level.ts'
import { recordedPlayOf } from '../replay/recorded-play.ts'
import type { Replay } from '../replay/replay.ts'
import type { CallObserver } from '../runtime/call-observer.ts'
import type { Frame } from '../runtime/frame.ts'
import { startPlay } from '../runtime/modes/play.ts'
import { startPreview } from '../runtime/modes/preview.ts'
import type { Finger, Session, Setup } from '../runtime/session.ts'
import { startTutorial } from '../runtime/modes/tutorial.ts'
import { startWatch } from '../runtime/modes/watch.ts'
import { recallOptions } from './options.ts'
import { hurryFrom, type Stretch } from './stretches.ts'

export const defaultFps = 60

export type SessionOf<M extends Mode> = Extract<Session, { mode: M }>

/** Gives the fingers of each frame, for times that never decrease. */
export type TouchSource = (time: number) => readonly Finger[]

/** Follows a run. Observers nest: the last in the list is the closest to the frame on both sides. */
export type Observer<S extends Session = Session> = CallObserver & {
    /** The session is prepared or restarted, and no frame has been stepped. */
    onStart?(session: S): void
    beforeFrame?(time: number, fingers: readonly Finger[]): void
    /** Follows each step and each seek. A preview's one frame follows `onStart` at once. */
    afterFrame?(session: S): void
    /** The run has reached its end, so that what only a whole run shows can be judged. */
    onEnd?(session: S): void
}

export type DriverSetup<S extends Session = Session> = Omit<Setup, 'observers'> & {
    fps?: number
    /** Only these parts of the level are run frame by frame. The rest is passed in long steps. */
    stretches?: readonly Stretch[]
    observers?: readonly Observer<S>[]
    /** For watch mode. Without one the engine plays itself. */
    replay?: Replay
}

const noFingers: readonly Finger[] = []

/** Of a frame's length. So that 0.1 + 0.2 seconds still reaches the frame at 0.3. */
const roundingSlack = 1e-6

/** In frames. A display's frames are never quite even, and one that is a little long is no stall. */
const longestWholeFrame = 1.25

/** Steps a session, and tells its observers. Frame `n` is at level time `n / fps`. */
export class Driver<S extends Session = Session> {
    readonly session: S
    readonly fps: number
    touches: TouchSource = () => noFingers
    /** The fingers of the latest frame. */
    fingers = noFingers
    /** The tutorial button that is pressed in the next frame: -1 for previous, 1 for next. */
    navigation: -1 | 0 | 1 = 0
    /** The frame that `step` runs. Set it after moving the session by other means. */
    nextFrame: number
    readonly #observers: readonly Observer<S>[]
    readonly #stretches: readonly Stretch[] | undefined

    constructor(session: S, setup: Pick<DriverSetup<S>, 'fps' | 'observers' | 'stretches'> = {}) {
        const { fps = defaultFps, observers = [], stretches } = setup
        this.#stretches = stretches
        this.session = session
        this.fps = fps
        this.nextFrame = this.#firstFrame
        this.#observers = observers
        for (const observer of observers) observer.onStart?.(session)
        if (session.mode === 'preview') this.#afterFrame()
    }

    get nextTime(): number {
        return this.nextFrame / this.fps
    }

    get hasBegun(): boolean {
        return this.session.machine.time !== undefined
    }

    /** Play and watch are over at their last note, or at the level's end if they have none. */
    get isOver(): boolean {
        const session: Session = this.session
        if (session.mode === 'preview' || session.mode === 'tutorial') return true
        if (!this.hasBegun) return false
        const { time, standing } = session.frame
        if (session.mode === 'watch')
            return time >= Math.min(session.allNotes.at(-1)?.time ?? Infinity, session.endTime)
        if (standing.totalCount === 0) return time >= session.endTime
        return session.isComplete || session.isOverdue
    }

    /** The number of the last frame at or before a level time. */
    frameAt(time: number): number {
        return Math.floor(time * this.fps + roundingSlack)
    }

    /** The times of the frames that are left up to and including a level time. */
    gridTimesTo(time: number): number[] {
        const length = this.frameAt(time) + 1 - this.nextFrame
        return Array.from({ length }, (_, i) => (this.nextFrame + i) / this.fps)
    }

    /** The times to step for a display's frame. A stall is cut into equal steps of at most a frame. */
    displayTimesTo(time: number): number[] {
        const gap = time - this.session.frame.time
        if (!(gap > 0)) return []
        const length = gap * this.fps <= longestWholeFrame ? 1 : Math.ceil(gap * this.fps)
        return Array.from({ length }, (_, i) => time - (gap * (length - 1 - i)) / length)
    }

    /** Runs the next frame, or one at any later time, as a display or an input log dictates. */
    step(time = this.nextTime, fingers = this.touches(time)): Frame {
        const session: Session = this.session
        this.#beforeFrame(time, fingers)
        if (session.mode === 'play') session.step(time, fingers)
        else if (session.mode === 'watch') session.step(time)
        else if (session.mode === 'tutorial') session.step(time, this.navigation)
        this.navigation = 0
        return this.#afterFrame()
    }

    /** Takes a play back to its start, or for practice to the frame at a level time. */
    restart(this: Driver<SessionOf<'play'>>, practiceFrom?: number): void {
        const { session } = this
        this.nextFrame = practiceFrom === undefined ? this.#firstFrame : this.frameAt(practiceFrom)
        if (practiceFrom === undefined) session.restart()
        else session.restartAt(this.nextTime)
        for (const observer of this.#observers) observer.onStart?.(session)
    }

    /** Jumps to a level time in watch mode. `touches` must then take times in any order. */
    seek(this: Driver<SessionOf<'watch'>>, time: number): Frame {
        this.#beforeFrame(time, this.touches(time))
        this.session.seek(time)
        return this.#afterFrame()
    }

    runWhile(goesOn: () => boolean): void {
        while (goesOn()) this.step()
    }

    /** Runs every frame up to and including a level time. */
    runTo(time: number): void {
        this.runWhile(() => this.nextFrame <= this.frameAt(time))
    }

    runToEnd(): void {
        this.runWhile(() => !this.isOver)
        this.end()
    }

    /** Tells the observers that the run has reached its end. */
    end(): void {
        for (const observer of this.#observers) observer.onEnd?.(this.session)
    }

    get #firstFrame(): number {
        const session: Session = this.session
        return 'startTime' in session ? Math.floor(session.startTime * this.fps) : 0
    }

    #beforeFrame(time: number, fingers: readonly Finger[]): void {
        const skipTo = this.#stretches ? hurryFrom(this.#stretches, time) : time
        this.nextFrame = Math.max(this.frameAt(time) + 1, this.frameAt(skipTo))
        this.fingers = fingers
        const observers = this.#observers
        for (let i = 0; i < observers.length; i++) observers[i]!.beforeFrame?.(time, fingers)
    }

    #afterFrame(): Frame {
        const observers = this.#observers
        for (let i = observers.length - 1; i >= 0; i--) observers[i]!.afterFrame?.(this.session)
        return this.session.frame
    }
}

const startWatching = (level: Level, setup: DriverSetup<never>): Promise<Session> => {
    if (!setup.replay) return startWatch(level, setup)
    const { configuration, data } = setup.replay
    const own = {
        options: recallOptions(level.engine, configuration),
        inputOffset: data.inputOffset,
    }
    return startWatch(level, { ...setup, ...own }, recordedPlayOf(data))
}

const starters = {
    play: startPlay,
    watch: startWatching,
    preview: startPreview,
    tutorial: startTutorial,
}

/** Prepares one mode of a level. Throws `EngineFault` if the engine cannot be prepared. */
export const startDriver = async <M extends Mode>(
    mode: M,
    level: Level,
    setup: DriverSetup<SessionOf<M>>,
): Promise<Driver<SessionOf<M>>> =>
    new Driver((await starters[mode](level, setup)) as SessionOf<M>, setup)
