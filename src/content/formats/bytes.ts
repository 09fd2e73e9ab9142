import { sha1 } from '@noble/hashes/legacy.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { Gunzip, Inflate, inflateSync } from 'fflate'
import { ContentError, messageOf } from '../errors.ts'
import { checkLimit, type Limit, limits } from '../limits.ts'

export const startsWith = (bytes: Uint8Array, magic: string, at = 0): boolean =>
    [...magic].every((character, index) => bytes[at + index] === character.charCodeAt(0))

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b')

export const viewOf = (bytes: Uint8Array): DataView =>
    new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)

export const concat = (chunks: readonly Uint8Array[]): Uint8Array => {
    if (chunks.length === 1) return chunks[0]!
    const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0))
    let at = 0
    for (const chunk of chunks) {
        whole.set(chunk, at)
        at += chunk.length
    }
    return whole
}

/** Gives the hex SHA-1 that names a resource. A page on plain HTTP has no `crypto.subtle`. */
export const hashOf = async (bytes: Uint8Array): Promise<string> => {
    const subtle = globalThis.crypto?.subtle as SubtleCrypto | undefined
    if (!subtle) return bytesToHex(sha1(bytes))
    return bytesToHex(new Uint8Array(await subtle.digest('SHA-1', bytes as BufferSource)))
}

export const hashOfText = (text: string): Promise<string> => hashOf(new TextEncoder().encode(text))

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1
    return byte
})

/** fflate checks no checksum, so a flipped bit would otherwise become a wrong number. */
export const crc32 = (bytes: Uint8Array): number => {
    let crc = -1
    for (let at = 0; at < bytes.length; at++)
        crc = crcTable[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8)
    return ~crc >>> 0
}

// Deflate expands at most about 1,000 times, so a slice overshoots a limit by 16 MB at most.
const sliceBytes = 16_384

const unpacking = (label: string, work: () => Uint8Array): Uint8Array => {
    try {
        return work()
    } catch (cause) {
        if (cause instanceof ContentError) throw cause
        throw new ContentError(label, `its compressed data is damaged (${messageOf(cause)})`, {
            cause,
        })
    }
}

const expand = (
    stream: Gunzip | Inflate,
    bytes: Uint8Array,
    checkSize: (size: number) => void,
): Uint8Array => {
    const chunks: Uint8Array[] = []
    let size = 0
    stream.ondata = (chunk) => {
        checkSize((size += chunk.length))
        chunks.push(chunk)
    }
    for (let at = 0; at < bytes.length; at += sliceBytes) {
        stream.push(bytes.subarray(at, at + sliceBytes), at + sliceBytes >= bytes.length)
    }
    return concat(chunks)
}

/** Unpacks raw deflate data, and refuses any that grows past the size declared for it. */
export const inflate = (bytes: Uint8Array, label: string, declaredSize: number): Uint8Array =>
    unpacking(label, () => {
        const checkSize = (size: number) => {
            if (size > declaredSize)
                throw new ContentError(label, 'is larger than its zip declares')
        }
        if (bytes.length > sliceBytes) return expand(new Inflate(), bytes, checkSize)
        // For thousands of small files, a stream's buffers would cost far more than the files.
        const plain = inflateSync(bytes, { out: new Uint8Array(declaredSize + 1) })
        checkSize(plain.length)
        return plain.slice()
    })

const gunzip = (bytes: Uint8Array, label: string, limit: Limit): Uint8Array => {
    const stream = new Gunzip()
    let members = 1
    stream.onmember = () => checkLimit('gzipMembers', ++members, label)
    const plain = unpacking(label, () =>
        expand(stream, bytes, (size) => checkLimit(limit, size, label)),
    )
    const intact =
        bytes.length >= 18 && viewOf(bytes).getUint32(bytes.length - 8, true) === crc32(plain)
    if (members === 1 && !intact) {
        throw new ContentError(label, 'its compressed data is damaged or cut short')
    }
    return plain
}

/** The bytes without their gzip, if they have one. Some hosts and people add a second. */
export const unpacked = (bytes: Uint8Array, label: string, limit: Limit): Uint8Array => {
    for (let layer = 0; layer < 2 && isGzip(bytes); layer++) bytes = gunzip(bytes, label, limit)
    checkLimit(limit, bytes.length, label)
    return bytes
}

/** Gives undefined unless the bytes unpack to exactly `size`, with a checksum that fits. */
const gunzipNatively = async (bytes: Uint8Array, size: number): Promise<Uint8Array | undefined> => {
    const stream = new DecompressionStream('gzip')
    const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()]
    Promise.all([writer.write(bytes as BufferSource), writer.close()]).catch(() => {})
    const plain = new Uint8Array(size)
    let at = 0
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
        if (at + part.value.length > size) return void (await reader.cancel())
        plain.set(part.value, at)
        at += part.value.length
    }
    return at === size ? plain : undefined
}

/** For a file that unpacks to fewer bytes, setting up a stream costs more than it saves. */
const leastForStream = 16_384
const mostExpansion = 1032

/**
 * Gives the same as `unpacked`, several times faster for a large file. Whatever is unusual or
 * damaged is left to `unpacked`, so that every browser accepts the same files with the same errors.
 */
export const unpackedLarge = async (
    bytes: Uint8Array,
    label: string,
    limit: Limit,
): Promise<Uint8Array> => {
    const hasSize = isGzip(bytes) && bytes.length >= 4
    const size = hasSize ? viewOf(bytes).getUint32(bytes.length - 4, true) : 0
    const most = Math.min(limits[limit].most, bytes.length * mostExpansion)
    const fits = size >= leastForStream && size <= most
    const plain = fits ? await gunzipNatively(bytes, size).catch(() => undefined) : undefined
    return plain && !isGzip(plain) ? plain : unpacked(bytes, label, limit)
}
