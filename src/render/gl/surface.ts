// oxlint-disable-next-line import/no-unassigned-import -- makes Pixi work without `eval`
import 'pixi.js/unsafe-eval'
import { type BindOptions, CLEAR, type RgbaArray, WebGLRenderer } from 'pixi.js'
import { takeTurn } from '../../content/turns.ts'
import type { ContextListener } from '../types.ts'
import type { Layer } from './layer.ts'

/** A canvas with its WebGL context. */
export type Surface = {
    readonly isLost: boolean
    /** The longest side of a texture or of the canvas, in pixels. */
    readonly maxSide: number
    /** Puts a layer in front of the others. It is destroyed with the surface. */
    add(layer: Layer): Layer
    /** Takes the place of the listener before. */
    setListener(listener: ContextListener): void
    resize(width: number, height: number): void
    /** `color` is red, green, blue and alpha from 0 to 1. */
    draw(color: number[]): void
    /** Resolves when the GPU has done all that it was given, or is lost. */
    whenIdle(): Promise<void>
    destroy(): void
}

let hasGpu: boolean | undefined

const probeGpu = (): boolean => {
    const probe = document.createElement('canvas').getContext('webgl2', { antialias: false })
    const info = probe?.getExtension('WEBGL_debug_renderer_info')
    const name = String(probe?.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? probe.RENDERER))
    probe?.getExtension('WEBGL_lose_context')?.loseContext()
    return !/swiftshader|llvmpipe|software|basic render/i.test(name)
}

const createContext = (canvas: HTMLCanvasElement): WebGL2RenderingContext => {
    // Multisampling is worth its cost only on a real GPU, with pixels large enough to see.
    const antialias = devicePixelRatio < 2 && (hasGpu ??= probeGpu())
    const context = canvas.getContext('webgl2', {
        alpha: false,
        depth: false,
        stencil: true,
        antialias,
    })
    if (!context || context.isContextLost()) {
        throw new Error('Judgeline needs WebGL 2, which this browser lacks or has switched off.')
    }
    return context
}

const whenIdle = async (gl: WebGL2RenderingContext): Promise<void> => {
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
    if (!fence) return
    gl.flush()
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        await new Promise((resolve) => setTimeout(resolve))
    }
    gl.deleteSync(fence)
}

export const createSurface = async (canvas: HTMLCanvasElement): Promise<Surface> => {
    const context = createContext(canvas)
    await takeTurn()
    const pixi = new WebGLRenderer()
    await pixi.init({
        canvas,
        context,
        width: 1,
        height: 1,
        skipExtensionImports: true,
        gcActive: false,
    })
    // The scheduler only collects textures, and would keep an idle page requesting frames.
    pixi.scheduler.destroy()

    const layers: Layer[] = []
    // Pixi's own listeners come first, and have rebuilt its state by the time these run.
    let awaitsRestore = false
    let listener: ContextListener = {}
    const listening = new AbortController()
    const listen = (type: string, lost: boolean, callback: keyof ContextListener): void => {
        const onEvent = (): void => {
            awaitsRestore = lost
            if (!lost) for (const layer of layers) layer.sendImage(pixi)
            listener[callback]?.()
        }
        canvas.addEventListener(type, onEvent, { signal: listening.signal })
    }
    listen('webglcontextlost', true, 'onContextLost')
    listen('webglcontextrestored', false, 'onContextRestored')

    const isLost = (): boolean => awaitsRestore || context.isContextLost()
    const pass: BindOptions = { target: pixi.view.renderTarget, clear: CLEAR.COLOR }
    return {
        get isLost() {
            return isLost()
        },
        maxSide: Math.min(
            context.getParameter(context.MAX_TEXTURE_SIZE) as number,
            context.getParameter(context.MAX_RENDERBUFFER_SIZE) as number,
        ),
        add: (layer) => {
            layers.push(layer)
            return layer
        },
        setListener: (next) => void (listener = next),
        resize: (width, height) => pixi.resize(width, height),
        draw: (color) => {
            if (isLost()) return
            pass.clearColor = color as RgbaArray
            // Pixi's scene graph has nothing to do here, and walking it would cost more than the draws.
            pixi.renderTarget.bind(pass)
            for (const layer of layers) layer.draw(pixi)
        },
        whenIdle: () => whenIdle(context),
        destroy: () => {
            listening.abort()
            for (const layer of layers) layer.destroy()
            pixi.destroy()
        },
    }
}
