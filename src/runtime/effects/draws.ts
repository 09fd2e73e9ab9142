import { overLimit } from '../fault.ts'
import { CurveCell, curveStride, DrawCell, drawStride, type DrawList } from '../frame.ts'
import { limits } from '../limits.ts'
import { Register, type Memory } from '../memory/memory.ts'

/** An origin is `slot * originsPerSlot + callback id`. */
export const originsPerSlot = 16

/** Appends to the draw list. Compiled code does what `add` does without leaving WebAssembly. */
export class Draws {
    readonly list: DrawList
    readonly #memory: Memory
    #curveCount = 0
    #segmentCount = 0

    constructor(memory: Memory) {
        this.#memory = memory
        // V8 takes a field for a constant until it is first replaced, and then throws away the
        // optimised code that reads it. So both arrays are replaced here, and not first in a frame.
        this.list = { count: 0, cells: new Float32Array(), curves: new Float32Array() }
        this.list.cells = memory.drawCells
        this.list.curves = new Float32Array(curveStride)
        memory.onGrow(() => (this.list.cells = memory.drawCells))
    }

    get count(): number {
        return this.#memory.ints[Register.drawCount]!
    }

    clear(): void {
        this.#memory.ints[Register.drawCount] = 0
        this.#curveCount = 0
        this.#segmentCount = 0
    }

    /**
     * Adds a draw, and returns where its cells start in `Memory.drawCells`, which this may replace.
     * The caller fills in the corners, all four z values and the alpha.
     */
    add(sprite: number): number {
        const { count } = this
        if (count >= this.#memory.ints[Register.drawCapacity]!) this.#memory.growDraws()
        const { ints, drawCells } = this.#memory
        ints[Register.drawCount] = count + 1
        const at = count * drawStride
        drawCells[at + DrawCell.sprite] = sprite
        drawCells[at + DrawCell.origin] =
            ints[Register.slot]! * originsPerSlot + ints[Register.callback]!
        drawCells[at + DrawCell.curve] = 0
        return at
    }

    /** Curves the edges of the latest draw; `edge` is a `CurvedEdge`. */
    curve(edge: number, wanted: number, p1: number, q1: number, p2: number, q2: number): void {
        const segments = wanted >= 1 ? Math.trunc(wanted) : 1
        if (segments > limits.curveSegments)
            throw overLimit(limits.curveSegments, 'segments in a curve')
        if ((this.#segmentCount += segments) > limits.frameCurveSegments) {
            throw overLimit(limits.frameCurveSegments, 'curve segments in a frame')
        }
        const at = this.#curveCount++ * curveStride
        if (at === this.list.curves.length) {
            const full = this.list.curves
            this.list.curves = new Float32Array(2 * at)
            this.list.curves.set(full)
        }
        const { cells, curves } = this.list
        cells[(this.count - 1) * drawStride + DrawCell.curve] = this.#curveCount
        curves[at + CurveCell.edge] = edge
        curves[at + CurveCell.segments] = segments
        curves[at + CurveCell.controls] = p1
        curves[at + CurveCell.controls + 1] = q1
        curves[at + CurveCell.controls + 2] = p2
        curves[at + CurveCell.controls + 3] = q2
    }
}
