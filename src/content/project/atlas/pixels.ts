import { imageMeta } from 'image-meta'
import jpeg from 'jpeg-js'
import pngjs from 'pngjs/browser.js'
import { ContentError, messageOf } from '../../errors.ts'
import type { Media } from '../../level.ts'
import { measureImage, mediaTypeOf } from '../../formats/media.ts'

const { PNG } = pngjs

/** `data` holds rows of red, green, blue and straight alpha, from the top. */
export type Pixels = { width: number; height: number; data: Uint8Array }

const decodePng = (bytes: Uint8Array): Pixels => {
    // pngjs reads only its own kind of Buffer, and a blank image is the way to get one.
    const buffer = new PNG({ width: Math.ceil(bytes.length / 4), height: 1 }).data
    buffer.set(bytes)
    return PNG.sync.read(buffer.subarray(0, bytes.length))
}

const decodeJpeg = (bytes: Uint8Array): Pixels =>
    jpeg.decode(bytes, { useTArray: true, tolerantDecoding: false })

const isPng = (bytes: Uint8Array): boolean => mediaTypeOf(bytes) === 'image/png'

/** Reads an image's size from its header, and throws unless `decodePixels` can read the image. */
export const measurePixels = (image: Media): { width: number; height: number } => {
    const { label, bytes } = image
    if (!isPng(bytes) && mediaTypeOf(bytes) !== 'image/jpeg')
        throw new ContentError(label, 'is not a PNG or JPEG image, so it cannot be packed')
    const size = measureImage(image)
    if ((imageMeta(bytes).orientation ?? 1) > 1)
        throw new ContentError(label, 'is turned or mirrored by an EXIF tag; save it as a PNG')
    return size
}

export const decodePixels = ({ label, bytes }: Media): Pixels => {
    try {
        return isPng(bytes) ? decodePng(bytes) : decodeJpeg(bytes)
    } catch (cause) {
        throw new ContentError(label, `is a damaged image (${messageOf(cause)})`, { cause })
    }
}

/** Makes a PNG file of a transparent image, after `paint` has filled in its pixels. */
export const paintPng = (
    width: number,
    height: number,
    paint: (pixels: Pixels) => void,
): Uint8Array => {
    const image = new PNG({ width, height })
    paint(image)
    // Filter 4 suits most art, and trying each of the five on every row takes far longer.
    return new Uint8Array(PNG.sync.write(image, { filterType: 4 }))
}
