import type { Level, Media } from '../content/level.ts'
import { takeTurn } from '../content/turns.ts'
import type { Layer } from './gl/layer.ts'
import { createSurface, type Surface } from './gl/surface.ts'
import { decodeImage } from './images.ts'
import { createResources, prime, type Resources } from './resources.ts'
import type { ContextListener } from './types.ts'

/** A canvas with its WebGL context, its shaders and its layers. It needs no level. */
export type Blank = { canvas: HTMLCanvasElement; surface: Surface; resources: Resources }

/** An image, with the asset that it was decoded for. */
type Texture = { asset: object; image: Promise<ImageBitmap> }

/** A canvas with a level's textures on its GPU. It needs no session, and can outlive one. */
export type Graphics = Blank & {
    /** The images stay open, so that a restored context can upload them again. */
    textures: readonly Texture[]
    backgroundImage: ImageBitmap | undefined
}

const closeImage = ({ image }: Texture): void =>
    void image.then(
        (bitmap) => bitmap.close(),
        () => {},
    )

export const freeGraphics = ({ surface, textures = [] }: Blank & Partial<Graphics>): void => {
    surface.destroy()
    textures.forEach(closeImage)
}

export const createBlank = async (canvas = document.createElement('canvas')): Promise<Blank> => {
    await takeTurn()
    const surface = await createSurface(canvas)
    try {
        await takeTurn()
        return { canvas, surface, resources: await createResources(surface) }
    } catch (error) {
        surface.destroy()
        throw error
    }
}

/**
 * Puts a level's textures on `base`, which is a blank that may still be starting, or the graphics
 * of another level. Those keep the textures that both levels share. A failure frees `base`.
 */
export const loadGraphics = async (
    base: Promise<Blank> | Graphics,
    { skin, particle, background }: Level,
    listener: ContextListener,
): Promise<Graphics> => {
    const old = 'textures' in base ? base.textures : []
    const starting = Promise.resolve(base)
    const textureOf = (asset: object, media: Media): Texture => {
        const same = old.find((texture) => texture.asset === asset)
        const image =
            same?.image ?? decodeImage(media, async () => (await starting).surface.maxSide)
        // A failure is reported below, where the image is awaited.
        image.catch(() => {})
        return same ?? { asset, image }
    }
    const skinTexture = textureOf(skin, skin.texture)
    const particleTexture = textureOf(particle, particle.texture)
    const backgroundTexture = background.image && textureOf(background, background.image)
    const textures = [skinTexture, particleTexture, backgroundTexture ?? []].flat()

    const blank = await starting
    const { surface } = blank
    const { layers } = blank.resources
    const upload = async (layer: Layer, texture: Texture, isSmooth: boolean): Promise<void> => {
        if (old.includes(texture)) return
        const image = await texture.image
        // Sending an image to a busy GPU would block the page until the work before it was done.
        await surface.whenIdle()
        await takeTurn()
        layer.setImage(image, isSmooth ? 'linear' : 'nearest')
        prime(surface, layer)
    }
    try {
        surface.setListener(listener)
        for (const layer of Object.values(layers)) layer.clear()
        await upload(layers.sprites, skinTexture, skin.data.interpolation)
        await upload(layers.particles, particleTexture, particle.data.interpolation)
        return { ...blank, textures, backgroundImage: await backgroundTexture?.image }
    } catch (error) {
        freeGraphics({ ...blank, textures })
        throw error
    } finally {
        old.filter((texture) => !textures.includes(texture)).forEach(closeImage)
    }
}
