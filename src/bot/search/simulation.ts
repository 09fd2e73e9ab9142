import { Driver } from '../../driver/driver.ts'
import { scriptReader } from '../../replay/touch-script.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { Finger, PlaySession } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import type { Plan } from '../gestures/plan.ts'
import { startOf, type Stroke } from '../gestures/strokes.ts'
import type { Spot } from '../spots.ts'
import { Checkpoints, type Checkpoint, type Position } from './checkpoints.ts'
import type { Pace } from './pace.ts'
import type { SharedSession } from './shared-session.ts'

/** A snapshot costs more than running this many frames again. */
const fewFrames = 3

/** Seconds between checkpoints. The gap doubles for as long as nothing has to be played again. */
const checkpointGaps = { least: 0.5, most: 4 }

/** Gives the place of a stroke's finger at a time, if it is not to be the planned one. */
type Steer = (stroke: Stroke, time: number) => Spot | undefined

/** A finger that has landed since the frame at `before` lands at its new place. */
const moveFinger = (finger: Finger, { x, y }: Spot, before: number): void =>
    void Object.assign(finger, { x, y }, finger.st > before && { sx: x, sy: y })

/**
 * Plays the plan at one frame rate, just as a run would play its script. It keeps checkpoints
 * from which to try it another way.
 */
export class Simulation {
    readonly fps: number
    /** How many seconds it plays on at a time. A long stride saves handing the session over. */
    stride = 0.25
    readonly #shared: SharedSession
    readonly #driver: Driver<PlaySession>
    readonly #plan: Plan
    readonly #runner: FrameRunner
    readonly #skipFrom: Pace['skipFrom']
    readonly #checkpoints: Checkpoints
    /** The plan's judgments as far as it has been played, in order and by index. */
    readonly #notes: Note[] = []
    readonly #byIndex = new Map<number, Note>()
    /** Where the session stands, if that is past the last checkpoint and nobody has taken it. */
    #live: Position | undefined
    #checkpointGap = checkpointGaps.least

    constructor(shared: SharedSession, plan: Plan, runner: FrameRunner, pace: Pace) {
        const session = shared.take()
        this.fps = pace.fps
        this.#shared = shared
        this.#driver = new Driver(session, pace)
        this.#plan = plan
        this.#runner = runner
        this.#skipFrom = pace.skipFrom
        session.restart()
        const start = { frame: this.#driver.nextFrame, time: session.frame.time }
        this.#checkpoints = new Checkpoints(
            this.#save({ ...start, judged: 0, landed: 0, touchIds: new Map() }),
        )
    }

    /** The plan's judgments as far as it has been played. */
    get judged(): ReadonlyMap<number, Note> {
        return this.#byIndex
    }

    /** Gives the plan's judgment of a note, if the note is judged by `deadline`. */
    async outcome(index: number, deadline: number): Promise<Note | undefined> {
        while (!this.#byIndex.has(index) && !this.#hasPlayed(deadline)) await this.#playOn()
        return this.#byIndex.get(index)
    }

    /** Lists the notes that are judged within a span of time when the plan is played. */
    async outcomesIn(from: number, to: number): Promise<Note[]> {
        while (!this.#hasPlayed(to)) await this.#playOn()
        const first = this.#notes.findLastIndex(({ time }) => time < from) + 1
        return this.#notes.slice(first).filter(({ time }) => time <= to)
    }

    /** Drops what was played from `time` on, because the plan has changed there. */
    forget(time: number): void {
        if (time > this.#head.time) return
        this.#live = undefined
        this.#checkpointGap = checkpointGaps.least
        this.#checkpoints.dropFrom(time)
        for (const { index } of this.#notes.splice(this.#head.judged)) this.#byIndex.delete(index)
    }

    /**
     * Plays a temporary change to the plan from `from` until `to`, or until `isOver` is true after
     * a frame. Returns the notes that were judged on the way.
     */
    async attempt(
        from: number,
        to: number,
        isOver: (session: PlaySession) => boolean,
        steer?: Steer,
    ): Promise<Note[]> {
        const session = this.#shared.take()
        let start = this.#checkpoints.before(from)
        session.restore(start.snapshot)
        const unchanged = Math.ceil(from * this.fps) - 1
        // The next attempt will probably start here too.
        if (unchanged - start.frame > fewFrames && start !== this.#checkpoints.last) {
            const nearer = this.#save(await this.#play(start, unchanged))
            this.#checkpoints.insertAfter(start, nearer)
            start = nearer
        }
        await this.#play(start, Math.floor(to * this.fps) + 1, isOver, steer)
        return session.notes.slice(start.judged).filter(({ time }) => time >= from)
    }

    get #head(): Position {
        return this.#live ?? this.#checkpoints.last
    }

    #hasPlayed(time: number): boolean {
        return this.#head.frame / this.fps > time
    }

    #save(position: Position): Checkpoint {
        return { ...position, snapshot: this.#shared.session.snapshot() }
    }

    readonly #saveLive = (): void => {
        if (this.#live && this.#live.frame > this.#checkpoints.last.frame)
            this.#checkpoints.push(this.#save(this.#live))
        this.#live = undefined
    }

    async #playOn(): Promise<void> {
        const start = this.#head
        if (!this.#live) this.#shared.take(this.#saveLive).restore(this.#checkpoints.last.snapshot)
        // If a frame faults, the session stands nowhere.
        this.#live = undefined
        const live = await this.#play(start, start.frame + Math.ceil(this.stride * this.fps))
        this.#live = live
        for (const note of this.#shared.session.notes.slice(start.judged)) {
            this.#notes.push(note)
            this.#byIndex.set(note.index, note)
        }
        const isHurried = live.frame - live.time * this.fps > this.fps / 10
        if (isHurried || live.time - this.#checkpoints.last.time < this.#checkpointGap) return
        this.#checkpoints.push(this.#save(live))
        this.#checkpointGap = Math.min(2 * this.#checkpointGap, checkpointGaps.most)
    }

    /** Runs the frames up to, but not including, `end`. The session must stand at `start`. */
    async #play(
        start: Position,
        end: number,
        isOver?: (session: PlaySession) => boolean,
        steer?: Steer,
    ): Promise<Position> {
        const strokes = this.#plan.strokesIn(start.time, end / this.fps)
        const fingersAt = scriptReader({ version: 1, touches: strokes })
        const { session } = this.#shared
        const driver = this.#driver
        const touchIds = new Map<number, number>()
        const strokeOf = new Map<Finger, Stroke>()
        let { landed } = start
        // The reader counts from 1, but a touch must have the id that the whole script gives it.
        driver.touches = (time) => {
            const fingers = fingersAt(time)
            for (const finger of fingers) {
                if (!strokeOf.has(finger)) {
                    const stroke = strokes[finger.id - 1]!
                    const known = startOf(stroke) <= start.time && start.touchIds.get(stroke.id)
                    touchIds.set(stroke.id, (finger.id = known || ++landed))
                    strokeOf.set(finger, stroke)
                }
                const spot = steer?.(strokeOf.get(finger)!, time)
                if (spot) moveFinger(finger, spot, session.frame.time)
            }
            return fingers
        }
        driver.nextFrame = start.frame
        const { frame } = session
        await this.#runner.run(driver, () => {
            if (driver.nextFrame === start.frame) return driver.nextFrame < end
            if (this.#skipFrom) driver.nextFrame = this.#skipFrom(driver.nextFrame)
            return !isOver?.(session) && driver.nextFrame < end
        })
        const judged = session.notes.length
        return { frame: driver.nextFrame, time: frame.time, judged, landed, touchIds }
    }
}
