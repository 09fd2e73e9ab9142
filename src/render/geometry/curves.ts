import { CurveCell, CurvedEdge } from '../../runtime/frame.ts'
import { mapOntoQuad } from './quads.ts'

/** These are the cells of each edge's control point in `controls`. */
const [left, right, bottom, top] = [0, 2, 4, 6]
/** These are the cells of each corner in a quad. */
const [bottomLeft, topLeft, topRight, bottomRight] = [0, 2, 4, 6]

const controls = new Float64Array(8)
const straightControls = Float64Array.of(-1, 0, 1, 0, 0, -1, 0, 1)

/** The edges that take the first and second control point of a curved draw. */
const curvedEdges: Record<number, readonly number[]> = {
    [CurvedEdge.left]: [left],
    [CurvedEdge.right]: [right],
    [CurvedEdge.bottom]: [bottom],
    [CurvedEdge.top]: [top],
    [CurvedEdge.leftRight]: [left, right],
    [CurvedEdge.bottomTop]: [bottom, top],
}

/**
 * Loads the curve whose row starts at `at`, for the following calls of `stripCorners`. Returns true
 * if its strips run from bottom to top, and false if from left to right.
 */
export const beginCurve = (quad: Float64Array, curves: Float32Array, at: number): boolean => {
    const edges = curvedEdges[curves[at + CurveCell.edge]! | 0]!
    controls.set(straightControls)
    for (let point = 0; point < edges.length; point++) {
        controls[edges[point]!] = curves[at + CurveCell.controls + 2 * point]!
        controls[edges[point]! + 1] = curves[at + CurveCell.controls + 2 * point + 1]!
    }
    mapOntoQuad(controls, quad)
    return edges[0]! < bottom
}

/** Writes the corners of one of a curve's strips. */
export const stripCorners = (
    quad: Float64Array,
    upwards: boolean,
    strip: number,
    strips: number,
    corners: Float64Array,
): void => {
    for (let side = 0; side < 2; side++) {
        const from = side ? (upwards ? bottomRight : topLeft) : bottomLeft
        const to = side ? topRight : upwards ? topLeft : bottomRight
        const control = (upwards ? left : bottom) + 2 * side
        for (let end = 0; end < 2; end++) {
            const t = (strip + end) / strips
            const corner = end ? to : from
            for (let axis = 0; axis < 2; axis++) {
                corners[corner + axis] =
                    (1 - t) * (1 - t) * quad[from + axis]! +
                    2 * t * (1 - t) * controls[control + axis]! +
                    t * t * quad[to + axis]!
            }
        }
    }
}
