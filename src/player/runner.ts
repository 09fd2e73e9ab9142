import type { Frame } from '../runtime/frame.ts'
import type { Finger } from '../runtime/session.ts'
import { type Clock, createAudioClock } from './clock.ts'
import type { Shell } from './dom/shell.ts'
import { createEmitter } from './emitter.ts'
import { isRunning, type ModeDriver, type ModeHost } from './modes/mode.ts'
import { withDefaults } from './settings.ts'
import { createSoundGate, type SoundGate } from './sound-gate.ts'
import { Stage } from './stage.ts'
import { createSteppedClock, isStepped } from './stepped-clock.ts'
import type {
    LevelPlayer,
    OpenOptions,
    PlayerEvents,
    PlayerSettings,
    PlayerState,
} from './types.ts'

const noFingers: readonly Finger[] = []

/** Starts and stops the clock, the engine and the sound together, and tells what comes of it. */
export class Runner {
    state: PlayerState = 'preparing'
    settings: PlayerSettings
    readonly warnings: string[] = []
    readonly events = createEmitter<PlayerEvents>()
    readonly host: ModeHost
    readonly mode: ModeDriver
    readonly stage: Stage
    readonly #clock: Clock
    readonly #sound: SoundGate
    /** Counts starts and stops, so that work begun before one can tell that it is void. */
    #epoch = 0

    constructor(
        given: { player: LevelPlayer; shell: Shell; options: OpenOptions },
        createMode: (host: ModeHost) => ModeDriver,
    ) {
        this.settings = withDefaults(given.options.settings)
        this.#clock = (isStepped() ? createSteppedClock : createAudioClock)({
            tick: (time) => this.tick(time),
            draw: () => this.state !== 'faulted' && this.#guard(() => this.stage.draw()),
        })
        this.host = {
            ...given,
            clock: this.#clock,
            settings: () => this.settings,
            musicEnd: () => this.stage.musicEnd,
            show: (frame, fingers) => this.#show(frame, fingers),
            finish: () => this.#guard(() => this.#finish()),
            retime: () => (isRunning(this) ? this.#run() : this.mode.refresh?.()),
            openMenu: () => {
                given.player.pause()
                this.events.emit('menu', undefined)
            },
            warn: (message) => this.#warn(message),
            stageRect: () => this.stage.rig.canvas.getBoundingClientRect(),
            exportChart: () => this.stage.rig.renderer.exportChart(),
        }
        this.#sound = createSoundGate(this.#clock.context, this.host.warn)
        this.mode = createMode(this.host)
        this.stage = new Stage(this.host, this.mode)
    }

    /** Goes on in this state. `playing` first waits for the sound, and may count down. */
    enter(state: PlayerState): void {
        if (this.mode.rate === 0) this.setState('ready')
        else if (state === 'playing') this.#runWithSound()
        else this.setState(state)
        this.#clock.requestDraw()
    }

    /** Stops, and calls off a start that is waiting for the sound. The state is left as it is. */
    halt(): void {
        this.#epoch++
        this.#clock.stop()
        if (this.stage.isLoaded) this.stage.rig.mixer?.stop()
    }

    jump(time: number | undefined, next: PlayerState): void {
        this.halt()
        const epoch = this.#epoch
        this.#guard(() => this.mode.jump(time))
        if (epoch === this.#epoch) this.enter(next)
    }

    tick(time: number): void {
        if (this.state === 'countdown' && this.#clock.delayLeft === 0) this.setState('playing')
        this.#guard(() => {
            this.mode.advance(time)
            this.stage.rig.mixer?.arm()
            this.mode.refresh?.()
        })
    }

    fault(error: unknown): void {
        this.halt()
        this.setState('faulted')
        this.events.emit('fault', error instanceof Error ? error : new Error(String(error)))
    }

    setState(state: PlayerState): void {
        if (this.state === 'destroyed') return
        const hasChanged = state !== this.state
        this.state = state
        if (this.stage.isLoaded) this.mode.refresh?.()
        if (hasChanged) this.events.emit('state', state)
    }

    destroy(): void {
        this.halt()
        this.setState('destroyed')
        this.events.clear()
        this.#clock.destroy()
        this.mode.destroy?.()
        this.stage.destroy()
    }

    #runWithSound(): void {
        if (this.#sound.isOpen) return this.#run()
        const wasAsked = this.state === 'blocked'
        if (!wasAsked && this.state !== 'paused') this.setState('ready')
        const epoch = ++this.#epoch
        void this.#sound.knock(wasAsked).then(() => {
            if (epoch !== this.#epoch) return
            if (this.#sound.isOpen) this.#run()
            else this.setState('blocked')
        })
    }

    #run(): void {
        this.halt()
        const { renderer, mixer, session } = this.stage.rig
        if (document.hidden || renderer.isContextLost) return this.setState('paused')
        const anchor = this.#clock.start({
            levelTime: session.frame.time,
            rate: this.mode.rate,
            audioOffset: session.conditions.audioOffset,
            delay: this.mode.needsCountdown ? this.settings.countdown : 0,
        })
        if (anchor) mixer?.start(anchor)
        this.setState(this.#clock.delayLeft > 0 ? 'countdown' : 'playing')
    }

    #show(frame: Frame, fingers = noFingers): boolean {
        const epoch = this.#epoch
        this.stage.rig.mixer?.hear(frame)
        this.events.emit('frame', { frame, fingers })
        const pauses = frame.pauseRequested && !this.host.options.ignoresDebugPause
        if (pauses && isRunning(this)) this.host.player.pause()
        return epoch === this.#epoch
    }

    #finish(): void {
        const outcome = this.mode.outcome?.()
        this.halt()
        this.setState('ended')
        if (outcome) this.events.emit('result', outcome)
    }

    #guard(work: () => void): void {
        try {
            work()
        } catch (error) {
            this.fault(error)
        }
    }

    #warn(message: string): void {
        if (this.warnings.includes(message)) return
        this.warnings.push(message)
        this.events.emit('warning', message)
    }
}
