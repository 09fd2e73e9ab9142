import type { Frame } from '../runtime/frame.ts'
import type { Finger, Session } from '../runtime/session.ts'

/** How a texture lies on a quad: bilinearly (standard) or projectively (lightweight). */
export type RenderMode = 'standard' | 'lightweight'

/** In CSS pixels from the top left of the room that the canvas was given. */
export type CssRect = { left: number; top: number; width: number; height: number }

/** The room for the canvas, in CSS pixels. */
export type Room = {
    width: number
    height: number
    /** Device pixels for each CSS pixel. Default 1. */
    pixelRatio?: number
    /** The share of the device's resolution to draw at. Default 1. */
    renderScale?: number
}

/** The part of a preview's canvas that is on screen. */
export type PreviewView = {
    /** Canvas units from the start of the chart, along its direction. */
    scroll: number
    /** Canvas units across the chart, towards the right or the top. Only zooming in needs it. */
    pan: number
    /** 1 fits the chart's breadth to the screen. */
    zoom: number
}

export type Overlay = {
    /** Fingers to show, from a replay or the bot. */
    fingers?: readonly Finger[]
    /** Preview only. Default: the start of the chart at zoom 1. */
    view?: PreviewView
    /** Watch only: the level times of an A-B loop, marked on the progress bar. */
    loop?: { start: number; end?: number }
    /** Fades the progress bar and graph, which engines lay over their stage. Default 1. */
    progressAlpha?: number
}

export type RendererOptions = {
    /** For engines that leave the mode at `default`. Default `lightweight`. */
    renderMode?: RenderMode
    /** Nothing is drawn from then until `onContextRestored`. */
    onContextLost?: () => void
    /** The canvas is blank until the next `render`. */
    onContextRestored?: () => void
}

export type Renderer = {
    /** Where the canvas belongs in its room: the largest centred fit of the session's aspect. */
    readonly stage: CssRect
    readonly isContextLost: boolean
    /** Draws a frame of the current session. The same arguments always give the same picture. */
    render(frame: Frame, overlay?: Overlay): void
    /** Sets the canvas's pixel and CSS size to `stage`. It is blank until the next `render`. */
    resize(room: Room): void
    /** Keeps the textures, so the session must have the same skin, particles and background. */
    setSession(session: Session): void
    setRenderMode(mode: RenderMode): void
    /** Preview only: the whole chart as a PNG, 1,080 pixels broad where canvas limits allow. */
    exportChart(): Promise<Blob>
    /** Frees the WebGL context with all it holds. The canvas cannot be used again. */
    destroy(): void
}
