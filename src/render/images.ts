import { ContentError } from '../content/errors.ts'
import { pngWithoutColorSpace } from '../content/formats/png.ts'
import type { Media } from '../content/level.ts'

const premultiplied: ImageBitmapOptions = { premultiplyAlpha: 'premultiply' }

/**
 * Decodes the pixels as they are stored, whatever colour space the file names. When Chromium is told
 * to ignore that, it copies the whole image on the page's thread, so a PNG is made to name none.
 */
const decodeAsStored = (bytes: Uint8Array): Promise<ImageBitmap> => {
    const plainParts = pngWithoutColorSpace(bytes)
    return createImageBitmap(new Blob((plainParts ?? [bytes]) as BlobPart[]), {
        ...premultiplied,
        colorSpaceConversion: plainParts ? 'default' : 'none',
    })
}

/** Decodes an image, and then scales it down if a side is longer than `getMaxSide` allows. */
export const decodeImage = async (
    media: Media,
    getMaxSide = async (): Promise<number> => Infinity,
): Promise<ImageBitmap> => {
    const image = await decodeAsStored(media.bytes).catch((cause: unknown) => {
        throw new ContentError(media.label, 'not an image that this browser can read', { cause })
    })
    const maxSide = await getMaxSide()
    if (image.width <= maxSide && image.height <= maxSide) return image
    try {
        return await createImageBitmap(image, {
            ...premultiplied,
            resizeWidth: Math.min(image.width, maxSide),
            resizeHeight: Math.min(image.height, maxSide),
            resizeQuality: 'high',
        })
    } finally {
        image.close()
    }
}

/** Makes a 2D canvas in main memory, where it survives the loss of the GPU. */
export const createContext2d = (width: number, height: number): CanvasRenderingContext2D => {
    const canvas = document.createElement('canvas')
    canvas.width = Math.max(1, Math.round(width))
    canvas.height = Math.max(1, Math.round(height))
    const context = canvas.getContext('2d', { willReadFrequently: true })
    if (!context) throw new Error(`No memory for a canvas of ${canvas.width} by ${canvas.height}.`)
    return context
}
