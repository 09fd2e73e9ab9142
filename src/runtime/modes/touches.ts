import { limits } from '../limits.ts'
import { TouchCell, touchStride } from '../memory/cells.ts'
import type { Memory } from '../memory/memory.ts'
import type { Finger } from '../session.ts'

/** What is remembered of a finger until the next frame, at full precision. */
const KeptCell = { id: 0, x: 1, y: 2 } as const
const stride = 3

/** Fills Runtime Touch Array. It derives `started` and the movement from the frame before. */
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
            const dx = x - (known < 0 ? sx : before[known + KeptCell.x]!)
            const dy = y - (known < 0 ? sy : before[known + KeptCell.y]!)
            const vx = finger.vx ?? (deltaTime > 0 ? dx / deltaTime : 0)
            const vy = finger.vy ?? (deltaTime > 0 ? dy / deltaTime : 0)
            const at = i * touchStride
            cells[at + TouchCell.id] = id
            cells[at + TouchCell.started] = Number(known < 0)
            cells[at + TouchCell.ended] = Number(ended)
            cells[at + TouchCell.t] = t - this.#inputOffset
            cells[at + TouchCell.st] = st - this.#inputOffset
            cells[at + TouchCell.x] = x
            cells[at + TouchCell.y] = y
            cells[at + TouchCell.sx] = sx
            cells[at + TouchCell.sy] = sy
            cells[at + TouchCell.dx] = dx
            cells[at + TouchCell.dy] = dy
            cells[at + TouchCell.vx] = vx
            cells[at + TouchCell.vy] = vy
            cells[at + TouchCell.speed] = Math.sqrt(vx * vx + vy * vy)
            cells[at + TouchCell.angle] = Math.atan2(vy, vx)
            now[i * stride + KeptCell.id] = id
            now[i * stride + KeptCell.x] = x
            now[i * stride + KeptCell.y] = y
        }
        if (count < this.#count) cells.fill(0, count * touchStride, this.#count * touchStride)
        this.#before = now
        this.#now = before
        return (this.#count = count)
    }

    snapshot(): Float64Array {
        return this.#before.slice(0, this.#count * stride)
    }

    restore(snapshot: Float64Array): void {
        this.#before.set(snapshot)
        this.#count = snapshot.length / stride
    }

    #find(id: number): number {
        for (let at = 0; at < this.#count * stride; at += stride)
            if (this.#before[at + KeptCell.id] === id) return at
        return -1
    }
}
