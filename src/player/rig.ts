import { decodeSounds, freeSounds, type Sounds } from '../audio/decode.ts'
import { createMixer, type Mixer } from '../audio/mixer.ts'
import type { Level } from '../content/level.ts'
import { createRenderer } from '../render/renderer.ts'
import type { Renderer, RendererOptions } from '../render/types.ts'
import type { Session } from '../runtime/session.ts'
import { element } from './dom/elements.ts'

/** A prepared session with its picture and its sound. */
export type Rig = {
    session: Session
    canvas: HTMLCanvasElement
    renderer: Renderer
    sounds: Sounds | undefined
    mixer: Mixer | undefined
}

export type RigOrder = {
    level: Level
    prepare(): Promise<Session>
    /** Absent for no sound. */
    context: AudioContext | undefined
    /** Its textures and decoded sounds are shared where the level has the same. */
    previous: Rig | undefined
    rendering: RendererOptions
    signal: AbortSignal
    onProgress(share: number, task: string): void
    warn(message: string): void
}

const looksAlike = (a: Level, b: Level): boolean =>
    a.skin === b.skin && a.particle === b.particle && a.background === b.background

/** Frees whatever `kept` does not share. */
export const freeRig = (rig: Partial<Rig> | undefined, kept?: Rig): void => {
    rig?.mixer?.destroy()
    freeSounds(rig?.sounds, kept?.sounds)
    if (rig?.renderer === kept?.renderer) return
    rig?.renderer?.destroy()
    rig?.canvas?.remove()
}

/** Leaves `previous` untouched, so a failure loses nothing. Call `setSession` on the renderer. */
export const buildRig = async (order: RigOrder): Promise<Rig> => {
    const { level, context, previous, signal } = order
    // The browser decodes on other threads while the engine is prepared on this one.
    const decoding = context && decodeSounds(context, level, previous?.sounds, order.warn)
    let picture: Pick<Rig, 'canvas' | 'renderer'> | undefined
    try {
        order.onProgress(0, 'Preparing the engine')
        const session = await order.prepare()
        signal.throwIfAborted()
        order.onProgress(0.5, 'Preparing the stage')
        if (previous && looksAlike(previous.session.level, level)) {
            picture = { canvas: previous.canvas, renderer: previous.renderer }
        } else {
            const canvas = element('canvas', '', { role: 'img', 'aria-label': 'The stage' })
            picture = { canvas, renderer: await createRenderer(canvas, session, order.rendering) }
        }
        order.onProgress(0.8, 'Decoding the sound')
        const sounds = await decoding
        signal.throwIfAborted()
        order.onProgress(1, 'Ready')
        const mixer = context && sounds && createMixer(context, sounds, session)
        return { session, ...picture, sounds, mixer }
    } catch (error) {
        freeRig(picture, previous)
        decoding?.then((sounds) => freeSounds(sounds, previous?.sounds)).catch(() => {})
        throw error
    }
}

const sliceMs = 25

/** For `Setup.yieldControl`: lets the page paint every so often, and stops the work once aborted. */
export const createBreather = (signal: AbortSignal): (() => Promise<void>) => {
    let last = performance.now()
    return async () => {
        if (performance.now() - last > sliceMs) {
            // A timer would be slowed to once a second in a background tab.
            await new Promise((resolve) => {
                const { port1, port2 } = new MessageChannel()
                port1.addEventListener('message', () => resolve(port1.close()))
                port1.start()
                port2.postMessage(0)
            })
            last = performance.now()
        }
        signal.throwIfAborted()
    }
}
