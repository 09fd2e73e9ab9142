import { Driver } from '../../driver/driver.ts'
import { isInStretches, type Stretch } from '../../driver/stretches.ts'
import { scriptReader } from '../../replay/touch-script.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, Snapshot } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import type { Plan } from '../gestures/plan.ts'
import type { Stroke } from '../gestures/strokes.ts'

/** A snapshot costs more than running this many frames again. */
const fewFrames = 3

/** The state just before a frame, and how many notes had been judged by then. */
type Checkpoint = { frame: number; snapshot: Snapshot; judged: number }

/** `checkpointGap` is the time between checkpoints, in seconds. */
type Pace = { fps: number; checkpointGap: number; stretches: readonly Stretch[] | undefined }

/** Plays the plan at one frame rate, and keeps checkpoints from which to try it another way. */
export class Simulation {
    readonly fps: number
    readonly #session: PlaySession
    readonly #driver: Driver<PlaySession>
    readonly #plan: Plan
    readonly #runner: FrameRunner
    readonly #checkpointGap: number
    readonly #stretches: readonly Stretch[] | undefined
    /** The plan's judgments up to the last checkpoint, in order and by index. */
    readonly #notes: Note[] = []
    readonly #byIndex = new Map<number, Note>()
    readonly #touchIds = new Map<number, number>()
    #checkpoints: Checkpoint[]

    constructor(
        session: PlaySession,
        plan: Plan,
        runner: FrameRunner,
        { fps, checkpointGap, stretches }: Pace,
    ) {
        this.#checkpointGap = Math.ceil(checkpointGap * fps)
        this.fps = fps
        this.#stretches = stretches
        this.#session = session
        this.#driver = new Driver(session, { fps, stretches })
        this.#plan = plan
        this.#runner = runner
        session.restart()
        this.#checkpoints = [this.#checkpoint()]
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
        this.#checkpoints.length = this.#checkpointBefore(time) + 1
        for (const { index } of this.#notes.splice(this.#checkpoints.at(-1)!.judged))
            this.#byIndex.delete(index)
    }

    /**
     * Plays a temporary change to the plan from `from` until `to`, or until `isOver` is true after
     * a frame. Returns the notes that were judged on the way.
     */
    async attempt(
        from: number,
        to: number,
        isOver: (time: number, judged: readonly Note[]) => boolean,
    ): Promise<Note[]> {
        const place = this.#checkpointBefore(from)
        let start = this.#checkpoints[place]!
        const unchanged = Math.ceil(from * this.fps) - 1
        // The next attempt will probably start here too.
        if (unchanged - start.frame > fewFrames && place + 1 < this.#checkpoints.length) {
            await this.#play(start, unchanged)
            this.#checkpoints.splice(place + 1, 0, (start = this.#checkpoint()))
        }
        await this.#play(start, Math.floor(to * this.fps) + 1, isOver)
        return this.#session.notes.slice(start.judged).filter(({ time }) => time >= from)
    }

    /** Touch ids are small, as in a real play, but a stroke keeps its id whatever lands before it. */
    #touchId({ id }: Stroke): number {
        if (!this.#touchIds.has(id)) this.#touchIds.set(id, this.#touchIds.size + 1)
        return this.#touchIds.get(id)!
    }

    #hasPlayed(time: number): boolean {
        return this.#checkpoints.at(-1)!.frame / this.fps > time
    }

    #checkpointBefore(time: number): number {
        return Math.max(
            0,
            this.#checkpoints.findLastIndex(({ snapshot }) => snapshot.time < time),
        )
    }

    #checkpoint(): Checkpoint {
        const frame = this.#driver.nextFrame
        return { frame, snapshot: this.#session.snapshot(), judged: this.#session.notes.length }
    }

    async #playOn(): Promise<void> {
        const last = this.#checkpoints.at(-1)!
        const time = last.frame / this.fps
        // Nothing is tried between the stretches, so no checkpoint is needed there.
        const resumeAt = isInStretches(this.#stretches, time)
            ? time
            : (this.#stretches!.find(({ from }) => from > time)?.from ?? time)
        await this.#play(last, Math.round(resumeAt * this.fps) + this.#checkpointGap)
        const frame = this.#driver.nextFrame
        for (const note of this.#session.notes.slice(last.judged)) {
            this.#notes.push(note)
            this.#byIndex.set(note.index, note)
        }
        // Snapshots are large, so the older they are, the fewer are kept.
        let kept = -Infinity
        this.#checkpoints = this.#checkpoints.filter((checkpoint, i, all) => {
            const hole = (all[i + 1]?.frame ?? frame) - kept
            if (hole < (frame - checkpoint.frame) / 2) return false
            kept = checkpoint.frame
            return true
        })
        this.#checkpoints.push(this.#checkpoint())
    }

    /** Runs the frames from a checkpoint up to, but not including, `end`. */
    async #play(
        start: Checkpoint,
        end: number,
        isOver?: (time: number, judged: readonly Note[]) => boolean,
    ): Promise<void> {
        const strokes = this.#plan.strokesIn(start.snapshot.time, end / this.fps)
        const fingersAt = scriptReader({ version: 1, touches: strokes })
        const driver = this.#driver
        const { frame } = this.#session
        this.#session.restore(start.snapshot)
        driver.nextFrame = start.frame
        driver.touches = (time) =>
            fingersAt(time).map((finger) => ({
                ...finger,
                id: this.#touchId(strokes[finger.id - 1]!),
            }))
        const isCutShort = (): boolean | undefined =>
            driver.nextFrame > start.frame && isOver?.(frame.time, frame.judged)
        await this.#runner.run(driver, () => !isCutShort() && driver.nextFrame < end)
    }
}
