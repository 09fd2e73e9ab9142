/** Sprites that only touch overlap by less than this, which is two pixels of a 1080p screen. */
const leastDepth = 4 / 1080

/** The corner cells of a quad's two triangles. */
const triangles = [
    [0, 2, 4],
    [0, 4, 6],
] as const

type Triangle = (typeof triangles)[number]

/** Tells whether an edge of triangle `a` gives an axis on which the two barely overlap. */
const isSeparated = (
    cells: Float32Array,
    a: number,
    first: Triangle,
    b: number,
    second: Triangle,
): boolean => {
    for (let edge = 0; edge < 3; edge++) {
        const from = a + first[edge]!
        const to = a + first[(edge + 1) % 3]!
        const nx = cells[from + 1]! - cells[to + 1]!
        const ny = cells[to]! - cells[from]!
        let [lowA, highA, lowB, highB] = [Infinity, -Infinity, Infinity, -Infinity]
        for (let corner = 0; corner < 3; corner++) {
            const onA = nx * cells[a + first[corner]!]! + ny * cells[a + first[corner]! + 1]!
            const onB = nx * cells[b + second[corner]!]! + ny * cells[b + second[corner]! + 1]!
            lowA = Math.min(lowA, onA)
            highA = Math.max(highA, onA)
            lowB = Math.min(lowB, onB)
            highB = Math.max(highB, onB)
        }
        const shared = Math.min(highA, highB) - Math.max(lowA, lowB)
        if (shared <= leastDepth * Math.sqrt(nx * nx + ny * ny)) return true
    }
    return false
}

/** Tells whether the quads whose corners start at cells `a` and `b` overlap visibly. */
export const quadsOverlap = (cells: Float32Array, a: number, b: number): boolean => {
    for (const first of triangles) {
        for (const second of triangles) {
            if (
                !isSeparated(cells, a, first, b, second) &&
                !isSeparated(cells, b, second, a, first)
            )
                return true
        }
    }
    return false
}
