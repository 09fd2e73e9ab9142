import { overLimit, type Violation } from './fault.ts'
import { CurveCell, curveStride, DrawCell, drawStride } from './frame.ts'
import { limits } from './limits.ts'
import { Register, type Memory } from './memory.ts'

/** An origin is `slot * originsPerSlot + callback id`. */
export const originsPerSlot = 16

export const tooManyDraws = (): Violation => overLimit(limits.draws, 'draws in a frame')

/** Appends to the draw list. Compiled code does what `add` does without leaving WebAssembly. */
export class Draws {
    readonly #ints: Int32Array
    readonly #cells: Float32Array
    readonly #curves: Float32Array
    #curveCount = 0
    #segmentCount = 0

    constructor(memory: Memory) {
        this.#ints = memory.ints
        this.#cells = memory.drawCells
        this.#curves = memory.curveCells
    }

    get count(): number {
        return this.#ints[Register.drawCount]!
    }

    clear(): void {
        this.#ints[Register.drawCount] = 0
        this.#curveCount = 0
        this.#segmentCount = 0
    }

    /**
     * Adds a draw, and returns where its cells start in the frame's `draws.cells`. The caller
     * fills in the corners, all four z values and the alpha.
     */
    add(sprite: number): number {
        const ints = this.#ints
        const count = ints[Register.drawCount]!
        if (count >= limits.draws) throw tooManyDraws()
        ints[Register.drawCount] = count + 1
        const at = count * drawStride
        this.#cells[at + DrawCell.sprite] = sprite
        this.#cells[at + DrawCell.origin] =
            ints[Register.slot]! * originsPerSlot + ints[Register.callback]!
        this.#cells[at + DrawCell.curve] = 0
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
        const curves = this.#curves
        const at = this.#curveCount++ * curveStride
        this.#cells[(this.count - 1) * drawStride + DrawCell.curve] = this.#curveCount
        curves[at + CurveCell.edge] = edge
        curves[at + CurveCell.segments] = segments
        curves[at + CurveCell.controls] = p1
        curves[at + CurveCell.controls + 1] = q1
        curves[at + CurveCell.controls + 2] = p2
        curves[at + CurveCell.controls + 3] = q2
    }
}
