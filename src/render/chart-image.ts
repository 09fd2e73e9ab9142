import type { PreviewSession } from '../runtime/session.ts'
import type { Camera } from './gl/layer.ts'
import { createContext2d } from './images.ts'
import { chartAxes } from './geometry/preview-view.ts'

/** Draws a part of the chart at this size. The image is valid until the next call. */
type DrawTile = (camera: Camera, width: number, height: number) => CanvasImageSource

const preferredBreadth = 1080
const tileSide = 2048

/** The first limits are those of desktop browsers, and the second those of phones. */
const canvasLimits = [
    { side: 32_767, area: 2 ** 26 },
    { side: 16_384, area: 2 ** 24 },
]

/** Returns the chart's rectangle, and the most pixels for each unit that `limit` allows. */
export const chartBounds = (
    session: PreviewSession,
    limit: { side: number; area: number },
): { left: number; top: number; width: number; height: number; scale: number } => {
    const { heading, along, across } = chartAxes(session)
    const length = Math.max(2 * along, session.canvas.size || 0)
    const middle = length / 2 - along
    const [width, height] = heading.x ? [length, 2 * across] : [2 * across, length]
    const scale = Math.min(
        preferredBreadth / (2 * across),
        limit.side / length,
        Math.sqrt(limit.area / (width * height)),
    )
    return {
        left: heading.x * middle - width / 2,
        top: heading.y * middle + height / 2,
        width,
        height,
        scale,
    }
}

const drawTiles = (
    context: CanvasRenderingContext2D,
    { left, top, scale }: ReturnType<typeof chartBounds>,
    drawTile: DrawTile,
): void => {
    const width = Math.min(tileSide, context.canvas.width)
    const height = Math.min(tileSide, context.canvas.height)
    for (let y = 0; y < context.canvas.height; y += height) {
        for (let x = 0; x < context.canvas.width; x += width) {
            const camera = {
                scaleX: (2 * scale) / width,
                scaleY: (2 * scale) / height,
                x: left + (x + width / 2) / scale,
                y: top - (y + height / 2) / scale,
            }
            context.drawImage(drawTile(camera, width, height), x, y)
        }
    }
}

/** A canvas past the browser's limits does not throw, but stays empty. */
const isUsable = (context: CanvasRenderingContext2D): boolean => {
    context.fillRect(0, 0, 1, 1)
    return context.getImageData(0, 0, 1, 1).data[3] === 255
}

/** Draws every tile before it returns, so that the page never shows one. */
export const chartImage = (session: PreviewSession, drawTile: DrawTile): Promise<Blob> => {
    const tooLarge = new Error('The chart is too large for this browser to save as an image.')
    for (const limit of canvasLimits) {
        const bounds = chartBounds(session, limit)
        const context = createContext2d(bounds.width * bounds.scale, bounds.height * bounds.scale)
        if (!isUsable(context)) continue
        drawTiles(context, bounds, drawTile)
        return new Promise((resolve, reject) =>
            context.canvas.toBlob((blob) => {
                context.canvas.width = 0
                if (blob) resolve(blob)
                else reject(tooLarge)
            }),
        )
    }
    throw tooLarge
}
