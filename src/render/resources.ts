import type { Level, Media } from '../content/level.ts'
import { createLayer, type Filter } from './gl/layer.ts'
import type { Surface } from './gl/surface.ts'
import { drawAtlas, type Atlas } from './hud/atlas.ts'
import { loadFont } from './hud/font.ts'
import { decodeImage } from './images.ts'
import type { Layers } from './scene.ts'

/** What all the sessions of a level share. */
export type Resources = {
    layers: Layers
    atlas: Atlas
    atlasImage: HTMLCanvasElement
    backgroundImage: ImageBitmap | undefined
    /** Frees the decoded images. Until then a restored context can upload them again. */
    close(): void
}

const black = [0, 0, 0, 1]

const filterOf = ({ interpolation }: { interpolation: boolean }): Filter =>
    interpolation ? 'linear' : 'nearest'

const createLayers = (surface: Surface): Layers => ({
    background: surface.add(createLayer('affine', 1)),
    sprites: surface.add(createLayer('bilinear', 32_768)),
    particles: surface.add(createLayer('affine', 8192)),
    prints: surface.add(createLayer('affine', 1)),
    hud: surface.add(createLayer('affine', 1024)),
    instruction: surface.add(createLayer('affine', 1)),
})

/**
 * Shaders compile while the images decode. Each upload is then awaited on its own, because any
 * question put to a busy GPU would block the page until all of them were done.
 */
export const loadResources = async (level: Level, surface: Surface): Promise<Resources> => {
    const { skin, particle, background } = level
    const decodings: Promise<ImageBitmap>[] = []
    const decode = (media: Media): Promise<ImageBitmap> => {
        const decoding = decodeImage(media, surface.maxSide)
        // A failure is reported below, where the image is awaited.
        decoding.catch(() => undefined)
        decodings.push(decoding)
        return decoding
    }
    const close = (): void => {
        for (const decoding of decodings)
            decoding.then(
                (image) => image.close(),
                () => undefined,
            )
    }
    const flush = (): Promise<void> => {
        surface.draw(black)
        return surface.settle()
    }

    const skinImage = decode(skin.texture)
    const particleImage = decode(particle.texture)
    const backgroundImage = background.image && decode(background.image)
    const font = loadFont()
    try {
        const layers = createLayers(surface)
        layers.background.setProjective(true)
        surface.draw(black)

        await font
        const { atlas, canvas: atlasImage } = drawAtlas()
        layers.hud.setImage(atlasImage, 'mipmaps')
        await flush()
        layers.sprites.setImage(await skinImage, filterOf(skin.data))
        await flush()
        layers.particles.setImage(await particleImage, filterOf(particle.data))
        await flush()
        return { layers, atlas, atlasImage, backgroundImage: await backgroundImage, close }
    } catch (error) {
        close()
        throw error
    }
}
