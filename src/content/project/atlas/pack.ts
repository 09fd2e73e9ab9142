import potpack from 'potpack'
import type { Media } from '../../level.ts'
import { checkLimit } from '../../limits.ts'
import { decodePixels, measurePixels, paintPng, type Pixels } from './pixels.ts'

/** A region is measured in pixels from the top left. */
type Region = { x: number; y: number; w: number; h: number }

/** `regions` are in the order of the images. Nothing is decoded until `texture` is called. */
export type Atlas = { width: number; height: number; regions: Region[]; texture(): Uint8Array }

/** Each image's edge is repeated this far outwards, so that scaling never mixes in a neighbour. */
const border = 2

const copyWithBorder = ({ width, height, data }: Pixels, atlas: Pixels, { x, y }: Region): void => {
    for (let row = -border; row < height + border; row++) {
        const from = 4 * width * Math.max(0, Math.min(height - 1, row))
        const to = 4 * ((y + row) * atlas.width + x)
        const line = data.subarray(from, from + 4 * width)
        atlas.data.set(line, to)
        for (let step = 0; step < border; step++) {
            atlas.data.set(line.subarray(0, 4), to - 4 * (step + 1))
            atlas.data.set(line.subarray(-4), to + 4 * (width + step))
        }
    }
}

/** Packs images into one texture. An image that is listed twice is packed once. */
export const packAtlas = (images: readonly Media[], label: string): Atlas => {
    const boxes = [...new Set(images)].map((image) => {
        const { width, height } = measurePixels(image)
        return { image, x: 0, y: 0, w: width + 2 * border, h: height + 2 * border }
    })
    const { w: width, h: height } = potpack(boxes)
    checkLimit('imageSide', Math.max(width, height), label)
    checkLimit('imagePixels', width * height, label)

    const regions = new Map(
        boxes.map(({ image, x, y, w, h }) => [
            image,
            { x: x + border, y: y + border, w: w - 2 * border, h: h - 2 * border },
        ]),
    )
    return {
        width,
        height,
        regions: images.map((image) => regions.get(image)!),
        texture: () =>
            paintPng(width, height, (atlas) => {
                for (const [image, region] of regions)
                    copyWithBorder(decodePixels(image), atlas, region)
            }),
    }
}
