import type { EngineDataBucket, EnginePlayData } from '@sonolus/core'
import type { Skin } from '../content/level.ts'
import { compileSkin, spriteCorners, type CompiledSprite } from './geometry/skin.ts'
import { createContext2d, decodeImage } from './images.ts'
import { boundsOf, boxCorners } from './geometry/boxes.ts'

type Part = { region: Float32Array; corners: number[] }

/** Icons are laid out within about 4 by 1 units of their middle. */
const reach = { x: 4, y: 1 }
const maxParts = 64

const partsOf = (bucket: EngineDataBucket, sprites: Map<number, CompiledSprite>): Part[] =>
    bucket.sprites.slice(0, maxParts).flatMap(({ id, fallbackId, x, y, w, h, rotation }) => {
        const sprite =
            sprites.get(id) ?? (fallbackId === undefined ? undefined : sprites.get(fallbackId))
        if (!sprite) return []
        const box = {
            anchorX: x,
            anchorY: y,
            pivotX: 0.5,
            pivotY: 0.5,
            width: w,
            height: h,
            rotation,
        }
        const corners = new Float64Array(8)
        spriteCorners(sprite, Float32Array.from(boxCorners(box)), 0, corners)
        return corners.every(Number.isFinite)
            ? [{ region: sprite.region, corners: [...corners] }]
            : []
    })

/** A 2D canvas maps only affinely, so a quad is drawn as the parallelogram nearest to it. */
const drawPart = (context: CanvasRenderingContext2D, image: ImageBitmap, part: Part): void => {
    const [x1 = 0, y1 = 0, x2 = 0, y2 = 0, x3 = 0, y3 = 0, x4 = 0, y4 = 0] = part.corners
    const [left = 0, bottom = 0, right = 0, top = 0] = part.region
    context.save()
    context.transform(
        (x3 + x4 - x1 - x2) / 2,
        (y3 + y4 - y1 - y2) / 2,
        (x1 + x4 - x2 - x3) / 2,
        (y1 + y4 - y2 - y3) / 2,
        (x1 + x2 + x3 + x4) / 4,
        (y1 + y2 + y3 + y4) / 4,
    )
    const { width, height } = image
    const [w, h] = [(right - left) * width, (bottom - top) * height]
    context.drawImage(image, left * width, top * height, w, h, -0.5, -0.5, 1, 1)
    context.restore()
}

const drawIcon = (
    parts: Part[],
    image: ImageBitmap,
    smooth: boolean,
    height: number,
): HTMLCanvasElement => {
    const bounds = boundsOf(parts.length ? parts.flatMap(({ corners }) => corners) : [0, 0])
    const halfWidth = (bounds.right - bounds.left) / 2
    const halfHeight = (bounds.top - bounds.bottom) / 2
    const unit = height / 2 / Math.max(1, halfWidth / reach.x, halfHeight / reach.y)
    const context = createContext2d(Math.max(height, 2 * halfWidth * unit), height)
    context.imageSmoothingEnabled = smooth
    context.imageSmoothingQuality = 'high'
    context.setTransform(unit, 0, 0, -unit, context.canvas.width / 2, context.canvas.height / 2)
    context.translate(-bounds.left - halfWidth, -bounds.bottom - halfHeight)
    for (const part of parts) drawPart(context, image, part)
    return context.canvas
}

/** Draws a canvas for each bucket, `height` pixels high and one to four times as wide. */
export const drawBucketIcons = async (
    skin: Skin,
    data: Pick<EnginePlayData, 'skin' | 'buckets'>,
    height: number,
): Promise<HTMLCanvasElement[]> => {
    const sprites = compileSkin(skin.data, data.skin.sprites)
    const image = await decodeImage(skin.texture)
    try {
        return data.buckets.map((bucket) =>
            drawIcon(partsOf(bucket, sprites), image, skin.data.interpolation, height),
        )
    } finally {
        image.close()
    }
}
