import { QuadCell, quadStride } from '../../render/geometry/quads.ts'

export type Point = readonly [x: number, y: number]

export const pointsOf = (corners: readonly number[]): Point[] =>
    [0, 2, 4, 6].map((cell) => [corners[cell]!, corners[cell + 1]!])

const cross = ([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number =>
    (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

/** Gives each corner's weight for a projective mapping, or all 1 if the quad is not convex. */
const weightsOf = (corners: readonly Point[]): number[] => {
    const areas = corners.map((_, i) =>
        cross(corners[(i + 1) % 4]!, corners[(i + 2) % 4]!, corners[(i + 3) % 4]!),
    )
    const isConvex = areas.every((area) => area / areas[0]! > 1e-4 && area / areas[0]! < 1e4)
    return areas.map((area) => (isConvex ? areas[0]! / area : 1))
}

/** A corner has a place on screen, a place in the texture from 0 to 1, and a weight. */
type Vertex = { x: number; y: number; u: number; v: number; weight: number }

/** Finds the place in the texture that a quad shows at a point. */
export class QuadMapping {
    /** The place that `find` last found, as shares of the texture from its top left. */
    u = 0
    v = 0
    readonly alpha: number
    readonly #vertices: Vertex[]

    /** `quad` is a place in the `cells` of a list of quads. `corners` may be in any unit. */
    constructor(cells: Float32Array, quad: number, corners: readonly Point[]) {
        const at = quad * quadStride
        const edge = (side: number): number => {
            const low = cells[at + QuadCell.region + (side % 2)]!
            const high = cells[at + QuadCell.region + (side % 2) + 2]!
            return low + (high - low) * cells[at + QuadCell.slice + side]!
        }
        const weights = weightsOf(corners)
        this.alpha = cells[at + QuadCell.alpha]!
        this.#vertices = corners.map(([x, y], i) => ({
            x,
            y,
            u: edge(i < 2 ? 0 : 2),
            v: edge(i % 3 ? 3 : 1),
            weight: weights[i]!,
        }))
    }

    /** Tells whether the quad covers a point, and if so sets `u` and `v`. */
    find(x: number, y: number): boolean {
        const a = this.#vertices[0]!
        for (let triangle = 1; triangle <= 2; triangle++) {
            const b = this.#vertices[triangle]!
            const c = this.#vertices[triangle + 1]!
            const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
            const ofA = ((b.x - x) * (c.y - y) - (b.y - y) * (c.x - x)) / area
            const ofB = ((c.x - x) * (a.y - y) - (c.y - y) * (a.x - x)) / area
            const ofC = 1 - ofA - ofB
            // A triangle with no area gives NaN or an infinity, and covers nothing.
            if (!(ofA >= 0 && ofB >= 0 && ofC >= 0)) continue
            const wa = ofA * a.weight
            const wb = ofB * b.weight
            const wc = ofC * c.weight
            this.u = (wa * a.u + wb * b.u + wc * c.u) / (wa + wb + wc)
            this.v = (wa * a.v + wb * b.v + wc * c.v) / (wa + wb + wc)
            return true
        }
        return false
    }
}
