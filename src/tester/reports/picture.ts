import pngjs from 'pngjs'
import type { Skin } from '../../content/level.ts'
import { cornersOfQuad, type FrameCapture } from '../checks/capture.ts'
import { pointsOf, type Point } from '../checks/quad-mapping.ts'
import { halve, paintQuad, strokeLine, type Bitmap, type Color } from './raster.ts'

/** The longer side in pixels. The picture is painted twice as large and averaged, to smooth its edges. */
const defaultSide = 640

const backgroundColor: Color = [13, 14, 20]
const markColors: Color[] = [
    [216, 255, 62],
    [255, 107, 157],
]

/** Bounds the time that a picture takes, in screenfuls of pixels visited. */
const mostOverdraw = 200

/** This pale, translucent pixel stands in for a texture that is not a PNG. */
const placeholderTexture: Bitmap = { width: 1, height: 1, data: Uint8Array.of(220, 225, 255, 90) }

const decode = ({ texture: { bytes } }: Skin): Bitmap => {
    try {
        return pngjs.PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
    } catch {
        return placeholderTexture
    }
}

const isFinitePoint = ([x, y]: Point): boolean => Number.isFinite(x + y)

const previewZoom = 2

/** Centres a close-up of a preview on the first mark, as far as it can without leaving the chart. */
const focusOf = ({ marks, quads, aspect }: FrameCapture): Point => {
    const marked = marks.slice(0, 1).flatMap(pointsOf).filter(isFinitePoint)
    const drawn = Array.from({ length: quads.count }, (_, quad) =>
        pointsOf(cornersOfQuad(quads, quad)),
    ).flat()
    const along = (axis: 0 | 1, reach: number): number => {
        const mean = marked.reduce((sum, point) => sum + point[axis], 0) / (marked.length || 1)
        const low = drawn.reduce((least, point) => Math.min(least, point[axis]), mean) + 0.9 * reach
        const high = drawn.reduce((most, point) => Math.max(most, point[axis]), mean) - 0.9 * reach
        return low > high ? (low + high) / 2 : Math.max(low, Math.min(high, mean))
    }
    return [along(0, aspect / previewZoom), along(1, 1 / previewZoom)]
}

/** Paints a captured frame without a browser, outlines its marks, and returns a PNG `data:` URL. */
export type Painter = (capture: FrameCapture, isPreview: boolean, longerSide?: number) => string

export const createPainter = (skin: Skin): Painter => {
    let texture: Bitmap | undefined

    return (capture, isPreview, longerSide = defaultSide) => {
        const { aspect } = capture
        const width = 2 * Math.round(longerSide * Math.min(1, aspect))
        const height = 2 * Math.round(longerSide / Math.max(1, aspect))
        texture ??= decode(skin)
        const centre: Point = isPreview ? focusOf(capture) : [0, 0]
        const zoom = isPreview ? previewZoom : 1
        const toPixels = ([x, y]: Point): Point => [
            width / 2 + ((x - centre[0]) * zoom * height) / 2,
            height / 2 - ((y - centre[1]) * zoom * height) / 2,
        ]
        const bitmap = { width, height, data: new Uint8Array(width * height * 4) }
        for (let at = 0; at < bitmap.data.length; at++)
            bitmap.data[at] = backgroundColor[at & 3] ?? 255

        let pixelsLeft = mostOverdraw * width * height
        for (let quad = 0; quad < capture.quads.count && pixelsLeft > 0; quad++) {
            const corners = pointsOf(cornersOfQuad(capture.quads, quad)).map(toPixels)
            pixelsLeft -= paintQuad(bitmap, texture, capture.quads.cells, quad, corners)
        }
        capture.marks.slice(0, 16).forEach((mark, place) => {
            const corners = pointsOf(mark).filter(isFinitePoint).map(toPixels)
            const color = markColors[capture.marks.length === 2 ? place : 0]!
            // The second is thinner, so that both show where they coincide.
            const radius = color === markColors[0] ? 4 : 2
            corners.forEach((corner, i) =>
                strokeLine(bitmap, corner, corners[(i + 1) % corners.length]!, color, radius),
            )
        })

        const { data, ...size } = halve(bitmap)
        const png = Object.assign(new pngjs.PNG(size), { data: Buffer.from(data) })
        return `data:image/png;base64,${pngjs.PNG.sync.write(png, { colorType: 2 }).toString('base64')}`
    }
}
