import type { Background } from '../content/level.ts'
import { backgroundCorners } from '../runtime/memory/initial-values.ts'
import { blur } from './blur.ts'
import { channels, parseColor, type Color } from './color.ts'
import { createContext2d } from './images.ts'

const maskOf = ({ configuration }: Background): Color =>
    parseColor(configuration.mask) ?? { rgb: 0, alpha: 0 }

/** Returns the background's colour under its mask, as red, green, blue and alpha from 0 to 1. */
export const backdropColor = (background: Background): number[] => {
    const mask = maskOf(background)
    const over = channels(mask.rgb)
    const under = channels(parseColor(background.data.color)?.rgb ?? 0)
    return [...under.map((value, index) => (value + (over[index]! - value) * mask.alpha) / 255), 1]
}

/** A blur that is wider than this many pixels is done on a smaller image. */
const maxSigma = 2

/** Chooses an image side and a sigma in pixels, for a blur that is `share` of the side. */
const blurPlan = (side: number, share: number): { side: number; sigma: number } => {
    if (side * share <= maxSigma) return { side, sigma: side * share }
    const reduced = Math.ceil(maxSigma / share)
    // Shrinking and stretching the image add about a quarter of a pixel² of variance.
    return { side: reduced, sigma: Math.sqrt(Math.min(reduced * share, 2 * maxSigma) ** 2 - 0.25) }
}

/** Applies the blur and the mask to the image once, which spares each frame two passes. */
export const bakeBackground = (
    background: Background,
    image: ImageBitmap,
    aspect: number,
): HTMLCanvasElement => {
    const amount = Math.max(0, Math.min(1, background.configuration.blur))
    const [left, bottom] = backgroundCorners(background, aspect)
    const across = blurPlan(image.width, (0.1 * amount) / Math.abs(left || 1))
    const down = blurPlan(image.height, (0.1 * amount) / Math.abs(bottom || 1))

    const context = createContext2d(across.side, down.side)
    const { width, height } = context.canvas
    context.imageSmoothingQuality = 'high'
    context.drawImage(image, 0, 0, width, height)
    if (amount) {
        const pixels = context.getImageData(0, 0, width, height)
        blur(pixels, across.sigma, down.sigma)
        context.putImageData(pixels, 0, 0)
    }
    const mask = maskOf(background)
    context.globalCompositeOperation = 'source-atop'
    context.fillStyle = `rgb(${channels(mask.rgb).join(' ')} / ${mask.alpha})`
    context.fillRect(0, 0, width, height)
    return context.canvas
}
