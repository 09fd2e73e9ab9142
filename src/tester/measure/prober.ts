import { scriptReader, type ScriptedTouch, type TouchScript } from '../../replay/touch-script.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession, Snapshot } from '../../runtime/session.ts'

/** Seconds from frame to frame: far from the note, near it, and while a gesture is being made. */
const steps = { far: 0.5, near: 0.1, gesture: 1 / 60 }

/** The seconds before a scene, or before its finger lands, from which `steps.near` holds. */
const runUp = 0.4

/** The untouched play is saved at most this many times, and at least this many seconds apart. */
const checkpoints = { most: 24, gap: 6 }

/** Frames come this many seconds before and after each gesture, for engines that go by the frame. */
const margin = 0.0005

/** The seconds after the last touch at which a note is asked for its judgment. */
const afterwards = [steps.gesture, 0.1, 0.25, 0.5, 1, 2]

/** A moment of the level from which touches can be tried again and again. */
export type Scene = {
    snapshot: Snapshot
    /** Every other note is made to leave the stage. Without this list they all stay. */
    kept: ReadonlySet<number> | undefined
    /** Whether no frame is left out, as in a real play. That is slower. */
    isComplete: boolean
}

/** Times are those at which the touches arrive, so they include the input offset. */
export type Trial = {
    touches: readonly ScriptedTouch[]
    /** From this time to the last touch, frames come at the usual rate. */
    from: number
    /** The trial ends when these notes are judged. */
    notes: readonly number[]
    /** A frame falls on this time, at which the first of the notes is due. */
    due: number
}

/** Lists `times` in order, from after `start`, with more between those that are too far apart. */
const framesOf = (start: number, times: number[], stepAt: (time: number) => number): number[] => {
    const frames: number[] = []
    let now = start
    for (const time of times.sort((a, b) => a - b)) {
        while (now + 1.1 * stepAt(now) < time) frames.push((now += stepAt(now)))
        if (time > now) frames.push((now = time))
    }
    return frames
}

const timesOf = (touches: readonly ScriptedTouch[]): number[] =>
    touches.flatMap(({ points }) => points.map(({ t }) => t))

/**
 * Tries touches on single notes. It runs only the frames that matter, and puts one on each point
 * of a touch, so that what it measures does not depend on a frame rate.
 */
export class Prober {
    readonly session: PlaySession
    readonly #version: TouchScript['version']
    readonly #saved: Snapshot[]
    /** Several gestures in a row are often tried in one scene. */
    #latest: { key: string; scene: Scene } | undefined

    /** `version` says how the velocity of a finger is worked out. */
    constructor(session: PlaySession, version: TouchScript['version']) {
        this.session = session
        this.#version = version
        this.#saved = [session.snapshot()]
    }

    /** Plays up to `time`, with no touches but those of `approach`. */
    sceneAt(
        time: number,
        rules: Omit<Scene, 'snapshot'>,
        approach: readonly ScriptedTouch[],
    ): Scene {
        const { kept, isComplete } = rules
        const key = JSON.stringify([time, kept && [...kept], isComplete, approach])
        if (this.#latest?.key === key) return this.#latest.scene
        const step = isComplete ? steps.gesture : steps.near
        const points = timesOf(approach).filter((t) => t < time)
        const start = Math.min(time, ...points) - runUp
        this.#hurryTo(start)
        const fingersAt = this.#readerOf(approach)
        const frames = framesOf(this.session.frame.time, [...points, time], () => step)
        for (const frame of frames) this.#step(frame, fingersAt, kept)
        this.#latest = { key, scene: { snapshot: this.session.snapshot(), ...rules } }
        return this.#latest.scene
    }

    /** Plays on from a scene up to `time`, and leaves the session at that frame. */
    showAt({ snapshot, kept }: Scene, time: number, touches: readonly ScriptedTouch[]): void {
        this.session.restore(snapshot)
        const fingersAt = this.#readerOf(touches)
        for (const frame of framesOf(snapshot.time, [time], () => steps.near))
            this.#step(frame, fingersAt, kept)
    }

    /** Gives the notes that are judged in a trial, in that order. */
    play({ snapshot, kept, isComplete }: Scene, { touches, from, notes, due }: Trial): Note[] {
        const { session } = this
        session.restore(snapshot)
        const fingersAt = this.#readerOf(touches)
        const points = timesOf(touches)
        const last = Math.max(from, ...points)
        const isHeld = Math.min(...points) <= snapshot.time
        const stepAt = (time: number): number => {
            if (isComplete || (time >= from && time < last)) return steps.gesture
            return isHeld && time < from ? steps.near : Infinity
        }
        const waits = afterwards.map((seconds) => Math.max(last, due) + seconds)
        const times = [...points, from - margin, from, last + margin, due, ...waits]
        const judged: Note[] = []
        for (const frame of framesOf(snapshot.time, times, stepAt)) {
            this.#step(frame, fingersAt, kept)
            judged.push(...session.frame.judged)
            if (notes.every((note) => judged.some(({ index }) => index === note))) break
        }
        return judged
    }

    /** The reader is brought up to the session's time, so that it knows the fingers that are down. */
    #readerOf(touches: readonly ScriptedTouch[]): ReturnType<typeof scriptReader> {
        const fingersAt = scriptReader({ version: this.#version, touches: [...touches] })
        fingersAt(this.session.frame.time)
        return fingersAt
    }

    #step(time: number, fingersAt: ReturnType<typeof scriptReader>, kept: Scene['kept']): void {
        const { machine, active } = this.session
        const { cells, blocks, entityCount } = machine.memory
        for (const slot of kept ? active : [])
            if (slot < entityCount && !kept!.has(slot) && machine.archetypeOf(slot)!.hasInput)
                cells[blocks.entityDespawn.base + slot] = 1
        this.session.step(time, fingersAt(time))
    }

    #hurryTo(time: number): void {
        const { session } = this
        const saved = this.#saved
        const gap = Math.max(checkpoints.gap, session.endTime / checkpoints.most)
        const start = saved.findLast((snapshot) => snapshot.time <= time) ?? saved[0]!
        session.restore(start)
        if (start === saved[0]) session.step(session.startTime, [])
        for (const frame of framesOf(session.frame.time, [time], () => steps.far)) {
            session.step(frame, [])
            if (frame >= saved.at(-1)!.time + gap) saved.push(session.snapshot())
        }
    }
}
