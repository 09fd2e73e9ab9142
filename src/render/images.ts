import { ContentError } from '../content/errors.ts'
import type { Media } from '../content/level.ts'

const options: ImageBitmapOptions = {
    premultiplyAlpha: 'premultiply',
    colorSpaceConversion: 'none',
}

/** Decodes an image, and scales it down if a side is longer than `maxSide`. */
export const decodeImage = async (media: Media, maxSide = Infinity): Promise<ImageBitmap> => {
    let image: ImageBitmap
    try {
        image = await createImageBitmap(new Blob([media.bytes as Uint8Array<ArrayBuffer>]), options)
    } catch (cause) {
        throw new ContentError(media.label, 'not an image that this browser can read', { cause })
    }
    if (image.width <= maxSide && image.height <= maxSide) return image
    try {
        return await createImageBitmap(image, {
            ...options,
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
