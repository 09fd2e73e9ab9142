import { QuadCell, quadStride } from '../../render/geometry/quads.ts'

/** Rows of RGBA bytes, from the top. */
export type Bitmap = { width: number; height: number; data: Uint8Array }

export type Point = readonly [x: number, y: number]
export type Color = readonly [red: number, green: number, blue: number]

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

/** A corner has a place in pixels, a place in the texture from 0 to 1, and a weight. */
type Vertex = { at: Point; u: number; v: number; weight: number }

// Pixels are sampled just off centre, so that no sample lies on an edge that two triangles share.
const [sampleX, sampleY] = [0.500_137, 0.500_419]

const fillTriangle = (
    { width, height, data }: Bitmap,
    texture: Bitmap,
    [a, b, c]: readonly [Vertex, Vertex, Vertex],
    opacity: number,
): void => {
    const area = cross(a.at, b.at, c.at)
    if (!(Math.abs(area) > 0)) return
    const [[ax, ay], [bx, by], [cx, cy]] = [a.at, b.at, c.at]
    const left = Math.max(0, Math.floor(Math.min(ax, bx, cx)))
    const right = Math.min(width, Math.ceil(Math.max(ax, bx, cx)))
    const bottom = Math.min(height, Math.ceil(Math.max(ay, by, cy)))
    for (let row = Math.max(0, Math.floor(Math.min(ay, by, cy))); row < bottom; row++) {
        for (let column = left; column < right; column++) {
            const x = column + sampleX
            const y = row + sampleY
            const ofA = ((bx - x) * (cy - y) - (by - y) * (cx - x)) / area
            const ofB = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) / area
            const ofC = 1 - ofA - ofB
            if (ofA < 0 || ofB < 0 || ofC < 0) continue
            const wa = ofA * a.weight
            const wb = ofB * b.weight
            const wc = ofC * c.weight
            const u = ((wa * a.u + wb * b.u + wc * c.u) / (wa + wb + wc)) * texture.width
            const v = ((wa * a.v + wb * b.v + wc * c.v) / (wa + wb + wc)) * texture.height
            const from = (Math.floor(v) * texture.width + Math.floor(u)) * 4
            const alpha = ((texture.data[from + 3] ?? 0) / 255) * opacity
            if (alpha === 0) continue
            for (let i = 0, to = (row * width + column) * 4; i < 3; i++, to++)
                data[to]! += Math.round((texture.data[from + i]! - data[to]!) * alpha)
        }
    }
}

/** Paints one of a list of quads, whose corners are given in pixels. */
export const paintQuad = (
    bitmap: Bitmap,
    texture: Bitmap,
    cells: Float32Array,
    quad: number,
    corners: readonly Point[],
): void => {
    const at = quad * quadStride
    const edge = (side: number): number => {
        const low = cells[at + QuadCell.region + (side % 2)]!
        const high = cells[at + QuadCell.region + (side % 2) + 2]!
        return low + (high - low) * cells[at + QuadCell.slice + side]!
    }
    const weights = weightsOf(corners)
    const [p0, p1, p2, p3] = corners.map((point, i) => ({
        at: point,
        u: edge(i < 2 ? 0 : 2),
        v: edge(i % 3 ? 3 : 1),
        weight: weights[i]!,
    }))
    fillTriangle(bitmap, texture, [p0!, p1!, p2!], cells[at + QuadCell.alpha]!)
    fillTriangle(bitmap, texture, [p0!, p2!, p3!], cells[at + QuadCell.alpha]!)
}

/** Draws a line `2 * radius` pixels wide. */
export const strokeLine = (
    { width, height, data }: Bitmap,
    [ax, ay]: Point,
    [bx, by]: Point,
    color: Color,
    radius: number,
): void => {
    const lengthSquared = (bx - ax) ** 2 + (by - ay) ** 2 || 1
    const right = Math.min(width, Math.max(ax, bx) + radius)
    const bottom = Math.min(height, Math.max(ay, by) + radius)
    for (let y = Math.max(0, Math.floor(Math.min(ay, by) - radius)); y < bottom; y++) {
        for (let x = Math.max(0, Math.floor(Math.min(ax, bx) - radius)); x < right; x++) {
            const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / lengthSquared
            const share = Math.max(0, Math.min(1, along))
            const distanceSquared =
                (ax + (bx - ax) * share - x) ** 2 + (ay + (by - ay) * share - y) ** 2
            if (distanceSquared <= radius ** 2) data.set(color, (y * width + x) * 4)
        }
    }
}

/** Averages each square of four pixels. */
export const halve = (large: Bitmap): Bitmap => {
    const [width, height] = [large.width / 2, large.height / 2]
    const data = new Uint8Array(width * height * 4)
    const down = large.width * 4
    for (let to = 0; to < data.length; to++) {
        const pixel = to >> 2
        const from = Math.floor(pixel / width) * 2 * down + (pixel % width) * 8 + (to & 3)
        const { data: cells } = large
        data[to] =
            (cells[from]! + cells[from + 4]! + cells[from + down]! + cells[from + down + 4]!) / 4
    }
    return { width, height, data }
}
