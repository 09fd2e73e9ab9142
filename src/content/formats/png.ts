import { startsWith, viewOf } from './bytes.ts'

const signature = '\x89PNG\r\n\x1a\n'
const colorSpaceChunks = ['iCCP', 'sRGB', 'gAMA', 'cHRM', 'cICP']

/** `start` and `end` take in its length, name and checksum. `end` may lie past a damaged file's. */
type Chunk = { name: string; data: Uint8Array; start: number; end: number }

/** Yields the chunks of a file that is known to be a PNG. */
export function* pngChunks(bytes: Uint8Array): Generator<Chunk> {
    const view = viewOf(bytes)
    for (let start = signature.length; start + 8 <= bytes.length;) {
        const name = String.fromCharCode(...bytes.subarray(start + 4, start + 8))
        const end = start + 12 + view.getUint32(start)
        yield { name, data: bytes.subarray(start + 8, end - 4), start, end }
        start = end
    }
}

/**
 * Gives the parts of a PNG that are left without the chunks that name a colour space, or undefined
 * for any other file. Those chunks can stand only before the pixels.
 */
export const pngWithoutColorSpace = (bytes: Uint8Array): Uint8Array[] | undefined => {
    if (!startsWith(bytes, signature)) return undefined
    const parts: Uint8Array[] = []
    let keptFrom = 0
    for (const { name, start, end } of pngChunks(bytes)) {
        const isCutShort = start + 12 > bytes.length
        if (isCutShort) break
        if (name === 'IDAT') return [...parts, bytes.subarray(keptFrom)]
        if (!colorSpaceChunks.includes(name)) continue
        // An undamaged file has each of them once at most.
        if (parts.push(bytes.subarray(keptFrom, start)) > colorSpaceChunks.length) break
        keptFrom = end
    }
    return undefined
}
