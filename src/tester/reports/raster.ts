import { QuadMapping, type Point } from '../checks/quad-mapping.ts'

/** Rows of RGBA bytes, from the top. */
export type Bitmap = { width: number; height: number; data: Uint8Array }

export type Color = readonly [red: number, green: number, blue: number]

// Pixels are sampled just off centre, so that no sample lies on an edge that two quads share.
const [sampleX, sampleY] = [0.500_137, 0.500_419]

/** The whole pixels from 0 to `most` that some points span along one axis. */
const rangeOf = (points: readonly Point[], axis: 0 | 1, most: number): [number, number] => {
    const values = points.map((point) => Math.max(0, Math.min(most, point[axis])))
    return [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))]
}

/** Paints one of a list of quads, whose corners are given in pixels. Gives the pixels visited. */
export const paintQuad = (
    { width, height, data }: Bitmap,
    texture: Bitmap,
    cells: Float32Array,
    quad: number,
    corners: readonly Point[],
): number => {
    const mapping = new QuadMapping(cells, quad, corners)
    const [[left, right], [top, bottom]] = [rangeOf(corners, 0, width), rangeOf(corners, 1, height)]
    for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) {
            if (!mapping.find(column + sampleX, row + sampleY)) continue
            const u = Math.floor(mapping.u * texture.width)
            const from = (Math.floor(mapping.v * texture.height) * texture.width + u) * 4
            const alpha = ((texture.data[from + 3] ?? 0) / 255) * mapping.alpha
            if (alpha === 0) continue
            for (let i = 0, to = (row * width + column) * 4; i < 3; i++, to++)
                data[to]! += Math.round((texture.data[from + i]! - data[to]!) * alpha)
        }
    }
    return (right - left) * (bottom - top)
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
