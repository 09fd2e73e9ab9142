import type { Level } from '../content/level.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import { backdropColor, bakeBackground } from './background.ts'
import { chartImage } from './chart-image.ts'
import { createLayer } from './gl/layer.ts'
import { createSurface, type Surface } from './gl/surface.ts'
import { drawAtlas } from './hud/atlas.ts'
import { loadFont } from './hud/font.ts'
import { decodeImage } from './images.ts'
import { letterbox } from './layout.ts'
import { rehearsalFrames } from './rehearsal.ts'
import { createScene, type Layers, type Scene } from './scene.ts'
import type { Overlay, Renderer, RendererOptions, Room } from './types.ts'

/** They stay open, since a restored context needs them again. */
type Images = [skin: ImageBitmap, particles: ImageBitmap, background?: ImageBitmap]

const noOverlay: Overlay = {}
const chartColor = [0.06, 0.07, 0.1, 1]
const rehearsals = 40

const decodeImages = async (level: Level, maxSide: number): Promise<Images> => {
    const media = [level.skin.texture, level.particle.texture]
    if (level.background.image) media.push(level.background.image)
    const results = await Promise.allSettled(media.map((each) => decodeImage(each, maxSide)))
    const images = results.flatMap((result) =>
        result.status === 'fulfilled' ? [result.value] : [],
    )
    const failure = results.find((result) => result.status === 'rejected')
    if (!failure) return images as Images
    for (const image of images) image.close()
    throw failure.reason
}

const createLayers = (surface: Surface): Layers => ({
    background: surface.add(createLayer('projective', 1)),
    sprites: surface.add(createLayer('mapped', 32_768)),
    particles: surface.add(createLayer('affine', 8192)),
    prints: surface.add(createLayer('glyphs', 16)),
    hud: surface.add(createLayer('glyphs', 1024)),
    instruction: surface.add(createLayer('glyphs', 1)),
})

const assemble = (
    canvas: HTMLCanvasElement,
    surface: Surface,
    images: Images,
    first: Session,
    options: RendererOptions,
): Renderer => {
    const [skinImage, particleImage, backgroundImage] = images
    const { skin, particle, background } = first.level
    const backdrop = backdropColor(background)
    const { atlas, canvas: atlasImage } = drawAtlas()
    const layers = createLayers(surface)
    layers.sprites.setImage(skinImage, skin.data.interpolation)
    layers.particles.setImage(particleImage, particle.data.interpolation)
    layers.hud.setImage(atlasImage, true)

    let session = first
    let scene: Scene
    let bakedAspect: number | undefined
    let renderMode = options.renderMode ?? 'lightweight'
    let room: Room = { width: 64, height: 64 }
    let stage = letterbox(room, session.conditions.aspect)
    let lastOverlay = noOverlay
    let isDestroyed = false

    const resize = (to: Room): void => {
        if (isDestroyed) return
        room = to
        stage = letterbox(room, session.conditions.aspect)
        const { width, height } = stage
        const wanted = (room.pixelRatio ?? 1) * (room.renderScale ?? 1)
        const scale = Math.min(wanted, surface.maxSide / Math.max(width, height))
        surface.resize(Math.round(width * scale) || 1, Math.round(height * scale) || 1)
        canvas.style.width = `${width}px`
        canvas.style.height = `${height}px`
    }

    const applyRenderMode = (): void => {
        const { renderMode: asked = 'default' } = session.data.skin
        layers.sprites.setProjective((asked === 'default' ? renderMode : asked) === 'lightweight')
    }

    const render = (frame: Frame, overlay = noOverlay): void => {
        if (isDestroyed || surface.isLost) return
        lastOverlay = overlay
        scene.fill(frame, overlay)
        surface.draw(backdrop)
    }

    const setSession = (next: Session): void => {
        if (isDestroyed) return
        scene = createScene(next, layers, atlas)
        session = next
        const { aspect } = session.conditions
        if (backgroundImage && aspect !== bakedAspect) {
            layers.background.setImage(bakeBackground(background, backgroundImage, aspect), true)
            bakedAspect = aspect
        }
        if (session.mode === 'preview') layers.prints.setImage(atlasImage, true)
        applyRenderMode()
        resize(room)
    }

    const exportChart = async (): Promise<Blob> => {
        if (session.mode !== 'preview') throw new Error('Only a preview can be saved as an image.')
        if (isDestroyed || surface.isLost) throw new Error('The graphics context is lost.')
        try {
            return chartImage(session, (view, width, height) => {
                surface.resize(width, height)
                scene.fillChart(view)
                surface.draw(chartColor)
                return canvas
            })
        } finally {
            resize(room)
            render(session.frame, lastOverlay)
        }
    }

    setSession(first)
    for (const frame of rehearsalFrames(first, rehearsals)) scene!.fill(frame, noOverlay)
    if (!surface.isLost) surface.draw(backdrop)
    surface.finish()
    render(first.frame)

    return {
        get stage() {
            return stage
        },
        get isContextLost() {
            return surface.isLost
        },
        render,
        resize,
        setSession,
        setRenderMode: (mode) => {
            renderMode = mode
            if (!isDestroyed) applyRenderMode()
        },
        exportChart,
        destroy: () => {
            if (isDestroyed) return
            isDestroyed = true
            surface.destroy()
            for (const image of images) image?.close()
        },
    }
}

/** Resolves once textures are on the GPU and shaders compiled. Call `resize` next. */
export const createRenderer = async (
    canvas: HTMLCanvasElement,
    session: Session,
    options: RendererOptions = {},
): Promise<Renderer> => {
    const surface = await createSurface(canvas, options)
    let images: Images | undefined
    try {
        const font = loadFont()
        images = await decodeImages(session.level, surface.maxSide)
        await font
        return assemble(canvas, surface, images, session, options)
    } catch (error) {
        surface.destroy()
        for (const image of images ?? []) image?.close()
        throw error
    }
}
