import { crc32, inflate, startsWith, viewOf } from './bytes.ts'
import { ContentError } from '../errors.ts'
import { checkLimit } from '../limits.ts'

type ZipFile = { path: string; size: number; read(): Uint8Array }

export const isZip = (bytes: Uint8Array): boolean =>
    startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06')

/** The error for a file that is named like a collection, and is no zip. */
export const notACollection = (bytes: Uint8Array, label: string): ContentError => {
    // Many hosts answer a wrong address with a page of their own, and no error.
    const isPage = /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 64)))
    const reason = isPage
        ? 'it is a web page, so its address may be wrong'
        : 'a collection is a zip file, and this is not'
    return new ContentError(label, `is not a collection: ${reason}`)
}

/** The four bytes with which each kind of record begins. */
const Signature = { directoryEntry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 } as const

const inZip64 = 0xffffffff
const lenientUtf8 = new TextDecoder()

const findDirectory = (view: DataView, label: string): { count: number; start: number } => {
    const earliest = Math.max(0, view.byteLength - 22 - 0xffff)
    for (let end = view.byteLength - 22; end >= earliest; end--) {
        if (view.getUint32(end, true) !== Signature.end) continue
        if (end < 20 || view.getUint32(end - 20, true) !== Signature.zip64Locator) {
            return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) }
        }
        const long = (at: number) => Number(view.getBigUint64(at, true))
        return { count: long(long(end - 12) + 32), start: long(long(end - 12) + 48) }
    }
    throw new ContentError(label, 'is not a zip file, or is cut short')
}

/** Gives the size, packed size and offset. One too large for its own field is in the Zip64 field. */
const extentsOf = (view: DataView, header: number, extra: number, extraEnd: number): number[] => {
    while (extra + 4 <= extraEnd && view.getUint16(extra, true) !== 1) {
        extra += 4 + view.getUint16(extra + 2, true)
    }
    let next = extra - 4
    return [24, 20, 42].map((field) => {
        const value = view.getUint32(header + field, true)
        return value === inZip64 ? Number(view.getBigUint64((next += 8), true)) : value
    })
}

type Stored = { packed: Uint8Array; size: number; flags: number; method: number; crc: number }

const unpack = ({ packed, size, flags, method, crc }: Stored, label: string): Uint8Array => {
    if (flags & 1) throw new ContentError(label, 'is protected by a password')
    if (method !== 0 && method !== 8) {
        throw new ContentError(label, `uses zip method ${method}; zip it with deflate`)
    }
    checkLimit('fileBytes', size, label)
    // A stored file is copied, so that transferring its buffer does not transfer the whole zip.
    const plain = method ? inflate(packed, label, size) : new Uint8Array(packed)
    if (crc32(plain) !== crc) throw new ContentError(label, 'is damaged (its checksum is wrong)')
    return plain
}

/**
 * Lists a zip without unpacking it. fflate's own reader trusts declared sizes, checks no checksum
 * and cannot unpack one entry on demand, so only its inflater is used.
 */
export const readZip = (bytes: Uint8Array, label: string): ZipFile[] => {
    checkLimit('collectionBytes', bytes.length, label)
    const view = viewOf(bytes)
    const files: ZipFile[] = []
    let damaged = 0
    try {
        const { count, start } = findDirectory(view, label)
        checkLimit('files', count, label)
        for (let index = 0, at = start; index < count; index++) {
            const header = at
            if (view.getUint32(header, true) !== Signature.directoryEntry) throw new RangeError()
            const extra = header + 46 + view.getUint16(header + 28, true)
            const extraEnd = extra + view.getUint16(header + 30, true)
            at = extraEnd + view.getUint16(header + 32, true)

            const path = lenientUtf8.decode(bytes.subarray(header + 46, extra))
            if (/[/\\]$/.test(path)) continue
            const [size = 0, packedSize = 0, offset = 0] = extentsOf(view, header, extra, extraEnd)
            const data =
                offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)

            const stored = {
                packed: bytes.subarray(data, data + packedSize),
                size,
                flags: view.getUint16(header + 8, true),
                method: view.getUint16(header + 10, true),
                crc: view.getUint32(header + 16, true),
            }
            const read = () => {
                // Damaged files are counted, as each may cost far more than its declared size.
                checkLimit('damagedFiles', damaged, label)
                damaged++
                const plain = unpack(stored, `${label}/${path}`)
                damaged--
                return plain
            }
            files.push({ path, size, read })
        }
    } catch (cause) {
        if (!(cause instanceof RangeError)) throw cause
        throw new ContentError(label, 'is a damaged zip file', { cause })
    }
    const total = files.reduce((sum, file) => sum + file.size, 0)
    checkLimit('collectionBytes', total, label)
    return files
}
