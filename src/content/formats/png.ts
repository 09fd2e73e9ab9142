import { startsWith, viewOf } from './bytes.ts'

const signature = '\x89PNG\r\n\x1a\n'
const colorSpaceChunks = ['iCCP', 'sRGB', 'gAMA', 'cHRM', 'cICP']

/** Besides its data, a chunk has a length, a name and a checksum. */
const chunkOverhead = 12

/**
 * Gives the parts of a PNG that are left without the chunks that name a colour space, or undefined
 * for any other file. Those chunks can stand only before the pixels.
 */
export const pngWithoutColorSpace = (bytes: Uint8Array): Uint8Array[] | undefined => {
    if (!startsWith(bytes, signature)) return undefined
    const view = viewOf(bytes)
    const parts: Uint8Array[] = []
    let keptFrom = 0
    for (let at = signature.length; at + chunkOverhead <= bytes.length;) {
        const isNamed = (name: string): boolean => startsWith(bytes, name, at + 4)
        if (isNamed('IDAT')) return [...parts, bytes.subarray(keptFrom)]
        const end = at + chunkOverhead + view.getUint32(at)
        if (colorSpaceChunks.some(isNamed)) {
            // A sound file has each of them once at most.
            if (parts.push(bytes.subarray(keptFrom, at)) > colorSpaceChunks.length) break
            keptFrom = end
        }
        at = end
    }
    return undefined
}
