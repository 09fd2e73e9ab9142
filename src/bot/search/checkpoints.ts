import type { Snapshot } from '../../runtime/session.ts'

/** A place in a play, between two frames. */
export type Position = {
    /** The next frame to run, and the time of the one before. */
    frame: number
    time: number
    /** How many notes have been judged, and how many fingers have landed. */
    judged: number
    landed: number
    /** The touch id of each stroke that may still be down, by the stroke's id. */
    touchIds: ReadonlyMap<number, number>
}

export type Checkpoint = Position & { snapshot: Snapshot }

/** The saved states of one play, in order of time. There is always the one at its start. */
export class Checkpoints {
    #all: Checkpoint[]

    constructor(start: Checkpoint) {
        this.#all = [start]
    }

    get last(): Checkpoint {
        return this.#all.at(-1)!
    }

    /** Gives the last checkpoint that a change of the touches from `time` on leaves as it is. */
    before(time: number): Checkpoint {
        return this.#all.findLast((checkpoint) => checkpoint.time < time) ?? this.#all[0]!
    }

    dropFrom(time: number): void {
        this.#all.length = this.#all.indexOf(this.before(time)) + 1
    }

    insertAfter(earlier: Checkpoint, checkpoint: Checkpoint): void {
        this.#all.splice(this.#all.indexOf(earlier) + 1, 0, checkpoint)
    }

    /** Adds one at the end. Snapshots are large, so the older they are, the fewer are kept. */
    push(newest: Checkpoint): void {
        let kept = -Infinity
        this.#all = this.#all.filter(({ frame }, i, all) => {
            const hole = (all[i + 1] ?? newest).frame - kept
            if (hole < (newest.frame - frame) / 2) return false
            kept = frame
            return true
        })
        this.#all.push(newest)
    }
}
