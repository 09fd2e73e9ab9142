import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'
import { backdropColor, bakeBackground } from './background.ts'
import { chartImage } from './chart-image.ts'
import { createBlank, freeGraphics, type Graphics, loadGraphics } from './graphics.ts'
import { letterbox } from './layout.ts'
import { createScene, type Scene } from './scene.ts'
import type { Overlay, Renderer, RendererOptions, Room } from './types.ts'
import { warmUpFrames } from './warm-up.ts'
import { takeTurn } from '../content/turns.ts'

const noOverlay: Overlay = {}
const framesPerTurn = 5
const chartColor = [0.06, 0.07, 0.1, 1]

const rendererOn = async (
    graphics: Graphics,
    first: Session,
    options: RendererOptions,
): Promise<Renderer> => {
    const { canvas, surface, resources, backgroundImage } = graphics
    const { layers, atlasImage } = resources
    const { background } = first.level
    const backdrop = backdropColor(background)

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

    const adopt = (next: Session): void => {
        scene = createScene(next, resources)
        session = next
        const { aspect } = session.conditions
        if (backgroundImage && aspect !== bakedAspect) {
            const baked = bakeBackground(background, backgroundImage, aspect)
            layers.background.setImage(baked, 'linear')
            bakedAspect = aspect
        }
        if (session.mode === 'preview') layers.prints.setImage(atlasImage, 'mipmaps')
        applyRenderMode()
    }

    const exportChart = async (): Promise<Blob> => {
        if (session.mode !== 'preview') throw new Error('Only a preview can be saved as an image.')
        if (isDestroyed || surface.isLost) throw new Error('The graphics context is lost.')
        try {
            return chartImage(session, (camera, width, height) => {
                surface.resize(width, height)
                scene.fillChart(camera)
                surface.draw(chartColor)
                return canvas
            })
        } finally {
            resize(room)
            render(session.frame, lastOverlay)
        }
    }

    adopt(first)
    for (const [index, frame] of warmUpFrames(first).entries()) {
        if (index % framesPerTurn === 0) await takeTurn()
        scene!.fill(frame, noOverlay)
    }
    // Resizing the canvas would block the page for as long as the GPU is busy with the textures.
    await surface.whenIdle()
    resize(room)
    surface.draw(backdrop)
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
        setSession: (next) => {
            if (isDestroyed) return
            adopt(next)
            resize(room)
        },
        setRenderMode: (mode) => {
            renderMode = mode
            if (!isDestroyed) applyRenderMode()
        },
        exportChart,
        release: () => void (isDestroyed = true),
        destroy: () => {
            if (!isDestroyed) freeGraphics(graphics)
            isDestroyed = true
        },
    }
}

/** Resolves once the shaders are compiled. Call `resize` next. The renderer owns `graphics`. */
export const startRenderer = async (
    graphics: Graphics,
    session: Session,
    options: RendererOptions,
): Promise<Renderer> => {
    try {
        await takeTurn()
        const renderer = await rendererOn(graphics, session, options)
        await graphics.surface.whenIdle()
        return renderer
    } catch (error) {
        freeGraphics(graphics)
        throw error
    }
}

/** Loads a session's textures, and starts a renderer with them. */
export const createRenderer = async (
    canvas: HTMLCanvasElement,
    session: Session,
    options: RendererOptions = {},
): Promise<Renderer> =>
    startRenderer(await loadGraphics(createBlank(canvas), session.level, options), session, options)
