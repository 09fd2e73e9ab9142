import { touchStride } from '../memory/blocks.ts'
import { limits } from '../limits.ts'
import type { Memory } from '../memory/memory.ts'
import type { Finger } from '../session.ts'

const stride = 3

/** The fingers of the frame before, as id, x and y. */
export type TouchesSnapshot = Float64Array

/** Fills Runtime Touch Array, deriving what takes two frames to know. */
export class Touches {
    readonly #memory: Memory
    readonly #inputOffset: number
    #before = new Float64Array(limits.touches * stride)
    #now = new Float64Array(limits.touches * stride)
    #count = 0

    constructor(memory: Memory, inputOffset: number) {
        this.#memory = memory
        this.#inputOffset = inputOffset
    }

    /** Returns the touch count. */
    write(fingers: readonly Finger[], deltaTime: number): number {
        const count = Math.min(fingers.length, limits.touches)
        if (count === 0 && this.#count === 0) return 0
        const cells = this.#memory.views.touches
        const before = this.#before
        const now = this.#now
        for (let i = 0; i < count; i++) {
            const finger = fingers[i]!
            const { id, st, sx, sy, t, x, y, ended } = finger
            const known = this.#find(id)
            const dx = x - (known < 0 ? sx : before[known + 1]!)
            const dy = y - (known < 0 ? sy : before[known + 2]!)
            const vx = finger.vx ?? (deltaTime > 0 ? dx / deltaTime : 0)
            const vy = finger.vy ?? (deltaTime > 0 ? dy / deltaTime : 0)
            let at = i * touchStride
            cells[at++] = id
            cells[at++] = Number(known < 0)
            cells[at++] = Number(ended)
            cells[at++] = t - this.#inputOffset
            cells[at++] = st - this.#inputOffset
            cells[at++] = x
            cells[at++] = y
            cells[at++] = sx
            cells[at++] = sy
            cells[at++] = dx
            cells[at++] = dy
            cells[at++] = vx
            cells[at++] = vy
            cells[at++] = Math.sqrt(vx * vx + vy * vy)
            cells[at] = Math.atan2(vy, vx)
            now[i * stride] = id
            now[i * stride + 1] = x
            now[i * stride + 2] = y
        }
        if (count < this.#count) cells.fill(0, count * touchStride, this.#count * touchStride)
        this.#before = now
        this.#now = before
        return (this.#count = count)
    }

    snapshot(): TouchesSnapshot {
        return this.#before.slice(0, this.#count * stride)
    }

    restore(snapshot: TouchesSnapshot): void {
        this.#before.set(snapshot)
        this.#count = snapshot.length / stride
    }

    #find(id: number): number {
        for (let at = 0; at < this.#count * stride; at += stride)
            if (this.#before[at] === id) return at
        return -1
    }
}
