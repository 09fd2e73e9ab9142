/** Cells of one textured quad, which the GPU reads as five texels. */
export const QuadCell = {
    /** Eight cells in screen units: bottom left, top left, top right, bottom right. */
    corners: 0,
    /** The sprite in its texture, as shares from the top left: left, bottom, right, top. */
    region: 8,
    /** The part of the sprite that is shown, as shares of it in the same order. */
    slice: 12,
    /** 0xRRGGBB, which a 32-bit float holds exactly. */
    color: 16,
    alpha: 17,
} as const
export const quadStride = 20

/** The quads are in order from back to front. `cells` is replaced when it grows. */
export type Quads = { count: number; cells: Float32Array }

export const white = 0xffffff

export const createQuads = (capacity: number): Quads => ({
    count: 0,
    cells: new Float32Array(capacity * quadStride),
})

/**
 * Adds a white, opaque quad that shows a whole region, and returns the index of its first cell.
 * No fraction is passed to or from the functions that run for each quad, since V8 would box it.
 */
export const addQuad = (quads: Quads, region: Float32Array): number => {
    const at = quads.count++ * quadStride
    if (at === quads.cells.length) {
        const grown = new Float32Array(2 * at)
        grown.set(quads.cells)
        quads.cells = grown
    }
    const { cells } = quads
    cells[at + QuadCell.region] = region[0]!
    cells[at + QuadCell.region + 1] = region[1]!
    cells[at + QuadCell.region + 2] = region[2]!
    cells[at + QuadCell.region + 3] = region[3]!
    cells[at + QuadCell.slice] = 0
    cells[at + QuadCell.slice + 1] = 0
    cells[at + QuadCell.slice + 2] = 1
    cells[at + QuadCell.slice + 3] = 1
    cells[at + QuadCell.color] = white
    cells[at + QuadCell.alpha] = 1
    return at
}

/** Sets the last quad's corners through a row-major matrix, or drops it if one is not finite. */
export const placeQuad = (quads: Quads, corners: Float64Array, matrix: Float32Array): void => {
    const { cells } = quads
    const at = (quads.count - 1) * quadStride + QuadCell.corners
    let sum = 0
    for (let cell = 0; cell < 8; cell += 2) {
        const x = corners[cell]!
        const y = corners[cell + 1]!
        const scale = 1 / (matrix[12]! * x + matrix[13]! * y + matrix[15]!)
        cells[at + cell] = (matrix[0]! * x + matrix[1]! * y + matrix[3]!) * scale
        cells[at + cell + 1] = (matrix[4]! * x + matrix[5]! * y + matrix[7]!) * scale
        sum += cells[at + cell]! + cells[at + cell + 1]!
    }
    if (!Number.isFinite(sum)) quads.count--
}

/** Maps four points from the square between -1 and 1 onto a quad, bilinearly and in place. */
export const mapOntoQuad = (points: Float64Array, quad: Float64Array): void => {
    for (let cell = 0; cell < 8; cell += 2) {
        const u = (points[cell]! + 1) / 2
        const v = (points[cell + 1]! + 1) / 2
        for (let axis = 0; axis < 2; axis++) {
            const left = quad[axis]! + (quad[2 + axis]! - quad[axis]!) * v
            const right = quad[6 + axis]! + (quad[4 + axis]! - quad[6 + axis]!) * v
            points[cell + axis] = left + (right - left) * u
        }
    }
}

/** Converts a rectangle of pixels to a quad's `region`. */
export const regionOf = (
    { x, y, w, h }: { x: number; y: number; w: number; h: number },
    { width, height }: { width: number; height: number },
): Float32Array => Float32Array.of(x / width, (y + h) / height, (x + w) / width, y / height)
