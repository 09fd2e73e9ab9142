import { zlibSync } from 'fflate'

/** Rows of red, green, blue and straight alpha, from the top. */
export type Image = { width: number; height: number; pixels: Uint8ClampedArray }

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
    return crc
})

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)

const chunk = (type: string, data: ArrayLike<number>): Uint8Array => {
    const bytes = new Uint8Array(12 + data.length)
    bytes.set([...word(data.length), ...new TextEncoder().encode(type)])
    bytes.set(data, 8)
    const checked = bytes.subarray(4, -4)
    const crc = checked.reduce((sum, byte) => crcTable[(sum ^ byte) & 255]! ^ (sum >>> 8), -1)
    bytes.set(word(~crc), 8 + data.length)
    return bytes
}

export const encodePng = ({ width, height, pixels }: Image): Uint8Array => {
    // Filter 2 stores each row as its difference from the one above, which suits gradients.
    const stride = width * 4
    const rows = new Uint8Array((stride + 1) * height)
    for (let y = 0, at = 0; y < height; y++) {
        rows[at++] = 2
        for (let i = y * stride; i < (y + 1) * stride; i++)
            rows[at++] = pixels[i]! - (y ? pixels[i - stride]! : 0)
    }
    const parts = [
        Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
        chunk('IHDR', [...word(width), ...word(height), 8, 6, 0, 0, 0]),
        chunk('IDAT', zlibSync(rows, { level: 4 })),
        chunk('IEND', []),
    ]
    const file = new Uint8Array(parts.reduce((size, part) => size + part.length, 0))
    parts.reduce((at, part) => (file.set(part, at), at + part.length), 0)
    return file
}
