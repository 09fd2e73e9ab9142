import { blankImage, paint, type Painter, type Region } from './paint.ts'
import { encodePng } from './png.ts'

/** A picture and its size in pixels. */
export type Tile = { w: number; h: number; painter: Painter }

export type Atlas = { width: number; height: number; regions: Region[]; texture: () => Uint8Array }

const gap = 4

/** Lays tiles out in rows. Nothing is painted until `texture` is called. */
export const packAtlas = (tiles: readonly Tile[], width: number): Atlas => {
    let [x, y, height] = [0, 0, 0]
    const regions = tiles.map(({ w, h }) => {
        if (x + w > width) [x, y] = [0, height + gap]
        const region = { x, y, w, h }
        x += w + gap
        height = Math.max(height, y + h)
        return region
    })
    const texture = (): Uint8Array => {
        const image = blankImage(width, height)
        for (const [i, { painter }] of tiles.entries()) paint(image, painter, regions[i])
        return encodePng(image)
    }
    return { width, height, regions, texture }
}
