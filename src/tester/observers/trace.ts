import { defaultFps, type DriverSetup, type Observer } from '../../driver/driver.ts'
import { isInStretches, type Stretch } from '../../driver/stretches.ts'
import type { Session } from '../../runtime/session.ts'
import { CueLog, type Effect, type Sound } from '../compare/cues.ts'
import { packSprites, unpackSprites, type Shape } from '../compare/shapes.ts'

/** What can be seen in one frame. `loops` are the looped particle effects. */
export type Scene = { time: number; sprites: Shape[]; loops: Effect[] }

/** Seconds between kept frames. It is in step with no common tempo. */
const sampleGap = 11 / 60

/** Past this size, every other kept frame is dropped. */
const mostBytes = 64_000_000

/**
 * Keeps what one run showed and sounded inside its stretches, so that runs can be compared. Runs at
 * one frame rate keep the same frames. Nothing is kept after the run's end.
 */
export class Trace implements Observer {
    readonly stretches: readonly Stretch[] | undefined
    readonly fps: number
    /** The time of the latest frame. */
    endTime = -Infinity
    /** When at least one finger was down. */
    readonly touched: Stretch[] = []
    readonly #kept = new Map<number, { sprites: Float32Array; loops: Effect[] }>()
    readonly #reach: number
    #session: Session | undefined
    #cues: CueLog | undefined
    #framesApart: number
    #bytes = 0
    #isOver = false

    /** With a `reach` of 1, the frames just before and after each kept frame are kept too. */
    constructor(
        { fps = defaultFps, stretches }: Pick<DriverSetup, 'fps' | 'stretches'> = {},
        reach: 0 | 1 = 0,
    ) {
        this.#reach = reach
        this.stretches = stretches
        this.fps = fps
        this.#framesApart = Math.max(1, Math.round(fps * sampleGap))
    }

    /** The times of the kept frames, in order. A preview has one, at 0. */
    get times(): number[] {
        return [...this.#kept.keys()]
            .filter((frame) => frame % this.#framesApart === 0)
            .map((frame) => frame / this.fps)
    }

    /** The sounds that start in the stretches, and the loops that reach into them, by time. */
    get sounds(): Sound[] {
        const isHeard = ({ time, until = time }: Sound): boolean =>
            this.stretches?.some(({ from, to }) => until >= from && time <= to) ?? true
        return (this.#cues?.sounds ?? []).filter(isHeard).sort((a, b) => a.time - b.time)
    }

    /** The particle effects that start in the stretches, by time. */
    get effects(): Effect[] {
        return (this.#cues?.effects ?? []).filter(({ time }) => isInStretches(this.stretches, time))
    }

    /** It is made anew at each call. There is none for a frame that was not kept. */
    sceneAt(time: number): Scene | undefined {
        const kept = this.#kept.get(Math.round(time * this.fps))
        if (!kept) return undefined
        return { time, sprites: unpackSprites(this.#session!, kept.sprites), loops: kept.loops }
    }

    /** The looped effects of a kept frame, at less cost than its whole scene. */
    loopsAt(time: number): Effect[] {
        return this.#kept.get(Math.round(time * this.fps))?.loops ?? []
    }

    onStart(session: Session): void {
        this.#session = session
        this.#cues = new CueLog(session)
        this.#cues.read()
    }

    beforeFrame(time: number, fingers: readonly unknown[]): void {
        if (fingers.length === 0 || this.#isOver) return
        const last = this.touched.at(-1)
        if (last?.to === this.endTime) last.to = time
        else this.touched.push({ from: time, to: time })
    }

    afterFrame(session: Session): void {
        if (this.#isOver) return
        const { time } = session.frame
        const isTimed = session.mode !== 'preview'
        this.endTime = time
        if (isTimed) this.#cues!.read()

        const frame = Math.round(time * this.fps)
        // The frames of an input log fall between those of other runs.
        const isOnGrid = Math.abs(time * this.fps - frame) < 1e-3
        if (!isOnGrid || !this.#keeps(frame)) return
        if (isTimed && !isInStretches(this.stretches, time)) return
        const sprites = packSprites(session)
        this.#kept.set(frame, { sprites, loops: this.#cues!.loopedEffects() })
        this.#bytes += sprites.buffer.byteLength
        if (this.#bytes > mostBytes) this.#thin()
    }

    onEnd(): void {
        this.#isOver = true
    }

    #keeps(frame: number): boolean {
        const nearest = Math.round(frame / this.#framesApart) * this.#framesApart
        return Math.abs(frame - nearest) <= this.#reach
    }

    #thin(): void {
        this.#framesApart *= 2
        for (const [frame, { sprites }] of this.#kept) {
            if (this.#keeps(frame)) continue
            this.#kept.delete(frame)
            this.#bytes -= sprites.buffer.byteLength
        }
    }
}
