import fc from 'fast-check'
import { zlibSync } from 'fflate'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { openPng } from './png-rows.ts'

const word = (value: number) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255]
/** Its checksum is left at zero. */
const chunk = (type: string, data: ArrayLike<number>) => [
    ...word(data.length),
    ...Buffer.from(type),
    ...Array.from(data),
    ...word(0),
]

type Format = [type: number, channels: number, depth: number]

const formats: Format[] = [
    ...[1, 2, 4, 8].flatMap((depth): Format[] => [
        [0, 1, depth],
        [3, 1, depth],
    ]),
    ...[8, 16].flatMap((depth): Format[] => [
        [2, 3, depth],
        [4, 2, depth],
        [6, 4, depth],
    ]),
]

/** Any bytes are a valid image, provided that each row begins with the number of a filter. */
const noise = ([type, channels, depth]: Format, width: number, height: number, seed: number) => {
    const random = (length: number) =>
        Uint8Array.from({ length }, () => (seed = (seed * 48_271) % 0x7fff_ffff) >> 8)
    const rowLength = 1 + Math.ceil((width * channels * depth) / 8)
    const rows = random(rowLength * height).map((byte, at) => (at % rowLength ? byte : byte % 5))
    const packed = zlibSync(rows)
    return Buffer.from([
        ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
        ...chunk('IHDR', [...word(width), ...word(height), depth, type, 0, 0, 0]),
        ...(type === 3 ? [...chunk('PLTE', random(768)), ...chunk('tRNS', random(3))] : []),
        ...chunk('IDAT', packed.subarray(0, 7)),
        ...chunk('IDAT', packed.subarray(7)),
        ...chunk('IEND', []),
    ])
}

test.each(formats)('colour type %i with %i channels of %i bits reads as in pngjs', (...format) => {
    const side = fc.integer({ min: 1, max: 50 })
    const readsAlike = (width: number, height: number, seed: number) => {
        const bytes = noise(format, width, height, seed)
        const { data } = PNG.sync.read(bytes, { checkCRC: false })
        const texture = openPng(bytes)
        const gaps = Array.from({ length: width * height }, (_, pixel) =>
            word(texture.colorAt(pixel % width, Math.floor(pixel / width))).map((value, channel) =>
                Math.abs(value - data[4 * pixel + channel]),
            ),
        )
        // pngjs rounds 16 bits to 8, where we cut them.
        expect(Math.max(...gaps.flat())).toBeLessThanOrEqual(format[2] === 16 ? 1 : 0)
    }
    fc.assert(fc.property(side, side, fc.integer({ min: 1, max: 1e6 }), readsAlike), { numRuns: 5 })
})

test('a file that is cut short gives its first rows, and clear ones after them', () => {
    const bytes = noise([2, 3, 8], 100, 400, 1)
    const [whole, cut] = [openPng(bytes), openPng(bytes.subarray(0, bytes.length - 20_000))]
    expect([cut.colorAt(5, 399), cut.colorAt(5, 0)]).toEqual([0, whole.colorAt(5, 0)])
    expect(whole.colorAt(5, 399) & 255).toBe(255)
})

test('an interlaced PNG and another format are not opened', () => {
    const interlaced = noise([6, 4, 8], 2, 2, 1).fill(1, 28, 29)
    expect([openPng(interlaced), openPng(Buffer.from('GIF89a'))]).toEqual([undefined, undefined])
})
