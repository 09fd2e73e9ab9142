import { decodeSounds, type Sounds } from '../audio/decode.ts'
import { createMixer, type Mixer } from '../audio/mixer.ts'
import type { Level } from '../content/level.ts'
import { type Driver, type Observer, startDriver } from '../driver/driver.ts'
import { t } from '../language/translate.ts'
import {
    type Blank,
    createBlank,
    freeGraphics,
    type Graphics,
    loadGraphics,
} from '../render/graphics.ts'
import { startRenderer } from '../render/renderer.ts'
import type { Renderer } from '../render/types.ts'
import type { Session } from '../runtime/session.ts'
import { backendFor } from '../vm/backend.ts'
import type { Clock } from './clock.ts'
import type { PlayerContext } from './context.ts'
import { detachEarly } from './early-detach.ts'
import { createPageYield } from './page-yield.ts'
import type { SpareParts } from './spare-parts.ts'
import { takeTurn } from '../content/turns.ts'

/** A level that is ready to run, with the parts that step it, draw it and sound it. */
export type PreparedLevel<S extends Session = Session> = {
    driver: Driver<S>
    canvas: HTMLCanvasElement
    graphics: Graphics
    renderer: Renderer
    /** Both are absent in a preview, and where the browser has no sound. */
    sounds: Sounds | undefined
    mixer: Mixer | undefined
    /** The level time at which the music is over. */
    musicEnd: number
}

/** Engines are made for landscape, so the stage keeps within these aspects and gets bars. */
const aspectRange = { min: 1.2, max: 4 }

const wantedAspect = ({ options, shell }: PlayerContext): number => {
    const { width, height } = shell.room()
    return options.aspect ?? Math.max(aspectRange.min, Math.min(aspectRange.max, width / height))
}

export const fitsAspect = ({ given }: Session, context: PlayerContext): boolean =>
    Math.abs(given.aspect / wantedAspect(context) - 1) <= 0.005

/** Whether a session was prepared with the options and the input offset that the player has now. */
export const hasLatestRules = ({ given }: Session, { options, settings }: PlayerContext): boolean =>
    options.replay !== undefined ||
    (given.inputOffset === settings.inputOffset &&
        (options.options?.every((value, place) => value === given.options[place]) ?? true))

/** Whether preparing a level again would give just what it is now. */
export const isUpToDate = ({ driver, renderer }: PreparedLevel, context: PlayerContext): boolean =>
    hasLatestRules(driver.session, context) &&
    driver.session.given.audioOffset === context.settings.audioOffset &&
    fitsAspect(driver.session, context) &&
    !renderer.isContextLost

const hasSameTextures = (a: Level, b: Level): boolean =>
    a.skin === b.skin && a.particle === b.particle && a.background === b.background

/** The length of the decoded music counts. Without sound, the one that its file states is used. */
const musicEndOf = (session: Session, sounds: Sounds | undefined): number => {
    const { music, data } = session.level
    const seconds = sounds ? sounds.music?.duration : music?.seconds
    if (seconds === undefined || !('speed' in session)) return -Infinity
    return (seconds - data.bgmOffset) / session.speed
}

const graphicsFor = async (
    level: Level,
    { send }: PlayerContext,
    base: Promise<Blank> | Graphics = createBlank(),
): Promise<Graphics> => {
    const check = (): void => send('checkPicture')
    const listener = { onContextLost: check, onContextRestored: check }
    const graphics = await loadGraphics(base, level, listener)
    graphics.canvas.setAttribute('role', 'img')
    graphics.canvas.setAttribute('aria-label', t('The stage'))
    return graphics
}

type Parts = { clock: Clock; observer?: Observer; previous?: PreparedLevel; aspect?: number }

/**
 * Prepares the engine, the textures and the sounds. It shares those that `previous` has of the same
 * files, and changes nothing on the page, so a failure loses nothing.
 */
export const prepareLevel = async (
    given: Level,
    context: PlayerContext,
    { clock, observer, previous, aspect = wantedAspect(context) }: Parts,
    signal: AbortSignal,
): Promise<PreparedLevel> => {
    const { options, settings, shell, send } = context
    const level = options.mode === 'tutorial' ? { ...given, music: undefined } : given
    const audio = options.mode === 'preview' ? undefined : clock.context
    const onProgress = previous ? undefined : options.onProgress
    const spare = (!previous && options.spareParts?.take()) || {}
    const canDraw = previous !== undefined && !previous.renderer.isContextLost
    const keepsPicture = canDraw && hasSameTextures(previous.driver.session.level, level)
    // The browser decodes and uploads on other threads while the engine is prepared on this one.
    const oldSounds = previous?.sounds ?? spare.sounds
    const decoding = audio && decodeSounds(audio, level, oldSounds, (warn) => send({ warn }))
    let uploading = keepsPicture ? undefined : graphicsFor(level, context, spare.graphics)
    // A failure is reported below, where the upload is awaited.
    uploading?.catch(() => {})
    let picture: Pick<PreparedLevel, 'canvas' | 'graphics' | 'renderer'> | undefined
    try {
        onProgress?.(0, t('Preparing the engine'))
        detachEarly()
        await takeTurn()
        const driver = await startDriver(options.mode, level, {
            ...options,
            backend: backendFor(level.engine),
            aspect,
            safeArea: shell.safeArea(aspect),
            audioOffset: settings.audioOffset,
            inputOffset: settings.inputOffset,
            observers: [...(options.observers ?? []), observer ?? {}],
            yieldControl: createPageYield(signal),
        })
        const { session } = driver
        signal.throwIfAborted()
        onProgress?.(0.5, t('Preparing the stage'))
        if (uploading) {
            const graphics = await uploading
            uploading = undefined
            const renderer = await startRenderer(graphics, session, settings)
            picture = { canvas: graphics.canvas, graphics, renderer }
        } else {
            const { canvas, graphics, renderer } = previous!
            picture = { canvas, graphics, renderer }
        }
        onProgress?.(0.8, t('Decoding the sound'))
        const sounds = await decoding
        signal.throwIfAborted()
        onProgress?.(1, t('Ready'))
        const mixer = audio && sounds && createMixer(audio, sounds, session)
        return { driver, ...picture, sounds, mixer, musicEnd: musicEndOf(session, sounds) }
    } catch (error) {
        freeLevel(picture, previous)
        uploading?.then(freeGraphics).catch(() => {})
        throw error
    }
}

/** Frees the parts of a level that `kept` does not share. */
export const freeLevel = (level?: Partial<PreparedLevel>, kept?: PreparedLevel): void => {
    level?.mixer?.destroy()
    if (level?.renderer === kept?.renderer) return
    level?.renderer?.destroy()
    level?.canvas?.remove()
}

/** Frees a level, but for the parts that another can use. */
export const retireLevel = (level: PreparedLevel, spareParts: SpareParts): void => {
    level.mixer?.destroy()
    level.renderer.release()
    spareParts.keep(level)
}
