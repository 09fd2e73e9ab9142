import { Unzlib } from 'fflate'
import { viewOf } from '../../../content/formats/bytes.ts'
import { mediaTypeOf } from '../../../content/formats/media.ts'
import { pngChunks } from '../../../content/formats/png.ts'

// Libraries decode a PNG whole, which takes over a second for a large skin. A check needs a few
// pixels, in the middle of a frame, so this goes only as far down the image as it is asked to.

/** `colorAt` gives 0xRRGGBBAA, counting from the top left. What a damaged file lacks is clear. */
export type Texture = { width: number; height: number; colorAt(x: number, y: number): number }

const ColorType = { palette: 3, greyAlpha: 4, rgba: 6 } as const
/** By colour type. Types 0 and 2 are grey and RGB. */
const channelCounts: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 }

/** Compressed bytes are inflated this many at a time, which gives 4 MB at most. */
const sliceLength = 4096

const chunksOf = (bytes: Uint8Array, type: string): Uint8Array[] => {
    const found: Uint8Array[] = []
    for (const { name, data } of pngChunks(bytes)) if (name === type) found.push(data)
    return found
}

const paeth = (left: number, up: number, corner: number): number => {
    const [toLeft, toUp] = [Math.abs(up - corner), Math.abs(left - corner)]
    const toCorner = Math.abs(left + up - 2 * corner)
    return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner
}

/** Undoes the filter that a row's first byte names. `step` is the number of bytes in a pixel. */
const unfilter = (row: Uint8Array, above: Uint8Array, step: number): void => {
    const filter = row[0]
    if (filter === 1) for (let at = step + 1; at < row.length; at++) row[at]! += row[at - step]!
    else if (filter === 2) for (let at = 1; at < row.length; at++) row[at]! += above[at]!
    else if (filter !== 0) {
        for (let at = 1; at < row.length; at++) {
            const left = at > step ? row[at - step]! : 0
            const corner = at > step ? above[at - step]! : 0
            row[at]! += filter === 3 ? (left + above[at]!) >> 1 : paeth(left, above[at]!, corner)
        }
    }
}

const createRowReader = (chunks: Uint8Array[], rowLength: number, step: number) => {
    const rows: Uint8Array[] = []
    const slices = chunks
        .flatMap((chunk) =>
            Array.from({ length: Math.ceil(chunk.length / sliceLength) }, (_, i) =>
                chunk.subarray(i * sliceLength, (i + 1) * sliceLength),
            ),
        )
        .reverse()
    let [row, filled] = [new Uint8Array(rowLength), 0]
    const inflater = new Unzlib((bytes) => {
        for (let at = 0; at < bytes.length;) {
            const part = bytes.subarray(at, (at += rowLength - filled))
            row.set(part, filled)
            if ((filled += part.length) < rowLength) return
            unfilter(row, rows.at(-1) ?? new Uint8Array(rowLength), step)
            rows.push(row)
            ;[row, filled] = [new Uint8Array(rowLength), 0]
        }
    })
    return (y: number): Uint8Array | undefined => {
        try {
            while (rows.length <= y && slices.length > 0)
                inflater.push(slices.pop()!, slices.length === 0)
        } catch {
            slices.length = 0
        }
        return rows[y]
    }
}

/** Gives nothing for another format, an interlaced PNG, or one that names a colour as clear. */
export const openPng = (bytes: Uint8Array): Texture | undefined => {
    const [header] = mediaTypeOf(bytes) === 'image/png' ? chunksOf(bytes, 'IHDR') : []
    if (header?.length !== 13) return undefined
    const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)]
    const [depth, type, isInterlaced] = [header[8]!, header[9]!, header[12]!]
    const channels = channelCounts[type]
    const [[palette], [alphas]] = [chunksOf(bytes, 'PLTE'), chunksOf(bytes, 'tRNS')]
    if (!channels || ![1, 2, 4, 8, 16].includes(depth) || isInterlaced) return undefined
    if (type === ColorType.palette ? !palette : alphas) return undefined

    const bytesOf = (pixels: number): number => Math.ceil((pixels * channels * depth) / 8)
    const rowAt = createRowReader(chunksOf(bytes, 'IDAT'), 1 + bytesOf(width), bytesOf(1))
    /** Of 16 bits, only the first 8 are read. */
    const bits = Math.min(8, depth)
    const sample = (row: Uint8Array, x: number, channel: number): number => {
        const bit = (x * channels + channel) * depth
        return (row[1 + (bit >> 3)]! >> (8 - bits - (bit & 7))) & ((1 << bits) - 1)
    }
    const pack = (red = 0, green = 0, blue = 0, alpha = 255): number =>
        (red << 24) | (green << 16) | (blue << 8) | alpha

    const isUsual = type === ColorType.rgba && depth === 8
    const colorAt = (x: number, y: number): number => {
        const row = rowAt(y)
        if (!row) return 0
        if (isUsual) {
            const at = 1 + 4 * x
            return pack(row[at], row[at + 1], row[at + 2], row[at + 3])
        }
        const first = sample(row, x, 0)
        if (type === ColorType.palette) {
            const at = 3 * first
            return pack(palette![at], palette![at + 1], palette![at + 2], alphas?.[first])
        }
        const hasAlpha = type === ColorType.greyAlpha || type === ColorType.rgba
        const alpha = hasAlpha ? sample(row, x, channels - 1) : 255
        if (channels >= 3) return pack(first, sample(row, x, 1), sample(row, x, 2), alpha)
        const grey = (first * 255) / ((1 << bits) - 1)
        return pack(grey, grey, grey, alpha)
    }
    return { width, height, colorAt }
}
