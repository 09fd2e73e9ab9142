import type { TouchPoint } from '../runtime/session.ts'

/** A longer silence between two events, in seconds, is taken for a rest and not a slow device. */
const longestGap = 0.101

/** Nothing tells when a resting finger set off, so its first move is taken to have lasted this long. */
const usualGap = 1 / 60

/** Measures one finger's velocity in each frame, from the times of its events. */
export class Speedometer {
    vx = 0
    vy = 0
    /** The latest event. */
    #from: TouchPoint
    /** The seconds between the latest two moves. */
    #gap = 0
    /** The velocity holds until this time, after which the next event is overdue. */
    #holdsUntil = -Infinity
    /** What the events of this frame add up to. A rest adds no seconds. */
    #moved = { x: 0, y: 0, seconds: 0, isGuess: false }
    #wasSeenResting = false

    constructor(landing: TouchPoint) {
        this.#from = landing
    }

    /** The finger is at a new place without having travelled there. */
    jump(point: TouchPoint): void {
        this.#from = point
        this.#wasSeenResting = true
    }

    move(point: TouchPoint): void {
        const from = this.#from
        if (point.x === from.x && point.y === from.y) return this.jump(point)
        const gap = point.t - from.t
        // Coarse time stamps can be equal. The distance is then counted with the next event.
        if (!(gap > 0)) return
        const followsRest = gap > longestGap && gap > 2 * this.#gap
        // A guessed duration is used only if no measured move follows it in the same frame.
        if (followsRest || this.#moved.isGuess)
            this.#moved = { x: 0, y: 0, seconds: 0, isGuess: followsRest }
        this.#moved.x += point.x - from.x
        this.#moved.y += point.y - from.y
        this.#moved.seconds += followsRest ? usualGap : gap
        this.#gap = gap
        this.#from = point
    }

    /** Sets `vx` and `vy` for the frame at `time`, from the events since the frame before. */
    endFrame(time: number, hasLifted: boolean): void {
        const { x, y, seconds, isGuess } = this.#moved
        if (seconds > 0) {
            this.vx = x / seconds
            this.vy = y / seconds
            this.#holdsUntil = time + 2 * (isGuess ? usualGap : this.#gap)
            this.#moved = { x: 0, y: 0, seconds: 0, isGuess: false }
        } else if (time > this.#holdsUntil || (this.#wasSeenResting && !hasLifted)) {
            // A lift repeats the last position, which does not mean that the finger had stopped.
            this.vx = this.vy = 0
        }
        this.#wasSeenResting = false
    }
}
