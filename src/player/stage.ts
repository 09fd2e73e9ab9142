import type { Level } from '../content/level.ts'
import type { Session } from '../runtime/session.ts'
import { backendFor } from '../vm/backend.ts'
import { type HudButton, hudButton, place } from './dom/elements.ts'
import type { ModeDriver, ModeHost } from './modes/mode.ts'
import { buildRig, createBreather, freeRig, type Rig } from './rig.ts'

/** Engines are made for landscape, so a taller element gets bars instead. */
const aspects = { least: 1.2, most: 4 }

/** Keeps a prepared level on screen: loads it, fits it to the element, and draws it. */
export class Stage {
    readonly #host: ModeHost
    readonly #mode: ModeDriver
    readonly #menu: HudButton
    readonly #seed: number
    #rig: Rig | undefined

    constructor(host: ModeHost, mode: ModeDriver) {
        this.#host = host
        this.#mode = mode
        this.#seed = host.options.seed ?? Math.floor(Math.random() * 2 ** 31)
        this.#menu = hudButton('menu', 'Menu', host.openMenu)
        host.shell.controls.prepend(this.#menu.button)
    }

    /** Only after the first `adopt`. */
    get rig(): Rig {
        return this.#rig!
    }

    get isLoaded(): boolean {
        return this.#rig !== undefined
    }

    /** The level time at which the music is over: as decoded, or without sound as its file says. */
    get musicEnd(): number {
        const { mixer, session } = this.rig
        const { music, data } = session.level
        if (mixer || !music || !('speed' in session)) return mixer?.musicEnd ?? -Infinity
        return (music.seconds - data.bgmOffset) / session.speed
    }

    get hasWrongAspect(): boolean {
        return Math.abs(this.rig.session.given.aspect / this.#aspect() - 1) > 0.005
    }

    /** Whether the session was prepared for another aspect or other offsets. */
    get isStale(): boolean {
        const { audioOffset, inputOffset } = this.rig.session.given
        const settings = this.#host.settings()
        const isRetimed =
            audioOffset !== settings.audioOffset || inputOffset !== settings.inputOffset
        return isRetimed || this.hasWrongAspect
    }

    /** Changes nothing until the result is given to `adopt`. */
    build(level: Level, signal: AbortSignal): Promise<Rig> {
        const { player, options, shell, clock, warn } = this.#host
        const settings = this.#host.settings()
        const aspect = this.#aspect()
        const prepare = (): Promise<Session> =>
            this.#mode.prepare(level, {
                backend: backendFor(level.engine),
                aspect,
                safeArea: shell.safeArea(aspect),
                seed: this.#seed,
                options: options.options,
                ui: options.ui,
                debug: options.debug,
                observers: options.observers,
                audioOffset: settings.audioOffset,
                inputOffset: settings.inputOffset,
                yieldControl: createBreather(signal),
            })
        const isSilent = options.mode === 'preview'
        return buildRig({
            level: options.mode === 'tutorial' ? { ...level, music: undefined } : level,
            prepare,
            context: isSilent ? undefined : clock.context,
            previous: this.#rig,
            rendering: {
                renderMode: settings.renderMode,
                onContextLost: () => player.pause(),
                onContextRestored: clock.requestDraw,
            },
            signal,
            onProgress: (share, task) => this.#rig ?? options.onProgress?.(share, task),
            warn,
        })
    }

    adopt(rig: Rig): void {
        const previous = this.#rig
        this.#rig = rig
        if (rig.renderer === previous?.renderer) rig.renderer.setSession(rig.session)
        else this.#host.shell.surface.append(rig.canvas)
        freeRig(previous, rig)
        this.#mode.load(rig.session)
        this.applySettings()
        for (const { message } of rig.session.level.warnings) this.#host.warn(message)
    }

    applySettings(): void {
        const settings = this.#host.settings()
        this.rig.mixer?.setVolumes(settings.musicVolume, settings.effectVolume)
        this.rig.renderer.setRenderMode(settings.renderMode)
        this.fit()
    }

    /** Leaves the canvas blank until the next `draw`. */
    fit(): void {
        const { renderer, canvas, session } = this.rig
        const { shell, settings, clock } = this.#host
        renderer.resize({ ...shell.room(), renderScale: settings().renderScale })
        place(canvas, renderer.stage)
        this.#menu.layout(session.hud.menu, renderer.stage)
        this.#mode.layout(renderer.stage)
        clock.requestDraw()
    }

    draw(): void {
        this.#rig?.renderer.render(this.#rig.session.frame, this.#mode.overlay())
    }

    destroy(): void {
        freeRig(this.#rig)
    }

    #aspect(): number {
        const { width, height } = this.#host.shell.room()
        const own = Math.max(aspects.least, Math.min(aspects.most, width / height))
        return this.#host.options.aspect ?? own
    }
}
