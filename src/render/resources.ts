import type { Level, Media } from '../content/level.ts'
import { type Filter, Layer } from './gl/layer.ts'
import type { Surface } from './gl/surface.ts'
import { drawAtlas, type Atlas } from './hud/atlas.ts'
import { loadFont } from './hud/font.ts'
import { decodeImage } from './images.ts'

/** All the sessions of a level share these layers and images. */
export type Resources = {
    layers: ReturnType<typeof createLayers>
    atlas: Atlas
    atlasImage: HTMLCanvasElement
    backgroundImage: ImageBitmap | undefined
    /** Frees the decoded images. Until then a restored context can upload them again. */
    close(): void
}

const black = [0, 0, 0, 1]

const filterOf = ({ interpolation }: { interpolation: boolean }): Filter =>
    interpolation ? 'linear' : 'nearest'

/** The layers are listed from back to front. */
const createLayers = (surface: Surface) => ({
    background: surface.add(new Layer('affine', 1)),
    sprites: surface.add(new Layer('bilinear', 32_768)),
    particles: surface.add(new Layer('affine', 8192)),
    prints: surface.add(new Layer('affine', 1)),
    hud: surface.add(new Layer('affine', 1024)),
    instruction: surface.add(new Layer('affine', 1)),
})

/**
 * Shaders compile while the images decode. Each upload is then awaited on its own, because any
 * query to a busy GPU would block the page until all the uploads were done.
 */
export const loadResources = async (level: Level, surface: Surface): Promise<Resources> => {
    const { skin, particle, background } = level
    const decode = (media: Media): Promise<ImageBitmap> => decodeImage(media, surface.maxSide)
    const skinImage = decode(skin.texture)
    const particleImage = decode(particle.texture)
    const backgroundImage = background.image && decode(background.image)
    // This also marks a failure as handled. It is reported below, where the image is awaited.
    const decoded = Promise.allSettled([skinImage, particleImage, backgroundImage])
    const close = async (): Promise<void> => {
        for (const image of await decoded) if (image.status === 'fulfilled') image.value?.close()
    }
    const flush = (): Promise<void> => {
        surface.draw(black)
        return surface.whenIdle()
    }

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
        void close()
        throw error
    }
}
