import { overLimit } from '../fault.ts'
import type { SoundCommand } from '../frame.ts'
import { limits } from '../limits.ts'
import { Streams, type Stream } from './streams.ts'

export type SoundsSnapshot = { played: ReadonlyMap<number, Stream>; lastLoop: number }

/** Collects a frame's sound commands, and drops plays that are too close to another. */
export class Sounds {
    readonly commands: SoundCommand[] = []
    /** For each clip, the times at which it sounds. */
    readonly #played = new Streams()
    #lastLoop = 0

    /** Returns how many stored times had to move, for which the caller charges fuel. */
    play(clip: number, time: number, distance: number, scheduled: boolean): number {
        if (this.#nearest(clip, time) < distance) return 0
        this.#push(scheduled ? { type: 'play', clip, time } : { type: 'play', clip })
        return this.#played.set(clip, time, 0)
    }

    /** Gives an id that no other loop will have, which also serves one that cannot be played. */
    unusedLoop(): number {
        return ++this.#lastLoop
    }

    loop(clip: number, time?: number): number {
        const loop = this.unusedLoop()
        if (time === undefined) this.#push({ type: 'loop', clip, loop })
        else this.#push({ type: 'loop', clip, loop, time })
        return loop
    }

    stop(loop: number, time?: number): void {
        if (!(loop >= 1 && loop <= this.#lastLoop)) return
        if (time === undefined) this.#push({ type: 'stop', loop })
        else this.#push({ type: 'stop', loop, time })
    }

    snapshot(): SoundsSnapshot {
        return { played: this.#played.snapshot(), lastLoop: this.#lastLoop }
    }

    restore({ played, lastLoop }: SoundsSnapshot): void {
        this.#played.restore(played)
        this.#lastLoop = lastLoop
    }

    /** Lets the same clips sound at the same times again. Loop ids stay unique. */
    forgetPlaysSince({ played }: SoundsSnapshot): void {
        this.#played.restore(played)
    }

    #nearest(clip: number, time: number): number {
        if (this.#played.has(clip, time)) return 0
        const before = time - this.#played.previousKey(clip, time)
        const after = this.#played.nextKey(clip, time) - time
        return Math.min(before || Infinity, after || Infinity)
    }

    #push(command: SoundCommand): void {
        if (this.commands.length >= limits.sounds) throw overLimit(limits.sounds, 'sounds at once')
        this.commands.push(command)
    }
}
