import { takeTurn } from '../content/turns.ts'
import { Layer } from './gl/layer.ts'
import type { Surface } from './gl/surface.ts'
import { drawAtlas, type Atlas } from './hud/atlas.ts'
import { loadFont } from './hud/font.ts'

/** The layers and the HUD's atlas. They hold nothing of a level, so every level can use them. */
export type Resources = {
    layers: ReturnType<typeof createLayers>
    atlas: Atlas
    atlasImage: HTMLCanvasElement
}

const black = [0, 0, 0, 1]
const wholeCanvas = [-1, -1, -1, 1, 1, 1, 1, -1]

/** The layers are listed from back to front. They start large, as growing would stall a frame. */
const createLayers = (surface: Surface) => ({
    background: surface.add(new Layer('affine', 1)),
    sprites: surface.add(new Layer('bilinear', 32_768)),
    particles: surface.add(new Layer('affine', 8192)),
    prints: surface.add(new Layer('affine', 1)),
    hud: surface.add(new Layer('affine', 1024)),
    instruction: surface.add(new Layer('affine', 1)),
})

/**
 * Draws one pixel with each of these layers. A driver finishes a shader, and takes in an image, only
 * when it first draws with it. It then does so while the level loads, and not in a frame.
 */
export const prime = (surface: Surface, ...layers: Layer[]): void => {
    surface.resize(1, 1)
    for (const layer of layers) {
        layer.setCamera({ scaleX: 1, scaleY: 1, x: 0, y: 0 })
        layer.showImage(wholeCanvas)
    }
    surface.draw(black)
    for (const layer of layers) layer.clear()
}

export const createResources = async (surface: Surface): Promise<Resources> => {
    const font = loadFont()
    const layers = createLayers(surface)
    layers.background.setProjective(true)
    prime(surface, layers.background, layers.sprites)
    await font
    await takeTurn()
    const { atlas, canvas: atlasImage } = drawAtlas()
    await surface.whenIdle()
    await takeTurn()
    layers.hud.setImage(atlasImage, 'mipmaps')
    prime(surface, layers.hud)
    return { layers, atlas, atlasImage }
}
