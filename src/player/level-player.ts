import type { Level } from '../content/level.ts'
import type { CssRect } from '../render/types.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Finger, Session } from '../runtime/session.ts'
import { type Clock, createAudioClock } from './clock.ts'
import type { Shell } from './dom/shell.ts'
import { createEmitter } from './emitter.ts'
import { frameRate } from './frames.ts'
import { isRunning, type ModeDriver, type ModeHost } from './modes/mode.ts'
import { freeRig } from './rig.ts'
import { withDefaults } from './settings.ts'
import { createSoundGate, type SoundGate } from './sound-gate.ts'
import { Stage } from './stage.ts'
import { createSteppedClock, isStepped } from './stepped-clock.ts'
import { watchSurroundings } from './surroundings.ts'
import type {
    LevelPlayer,
    OpenOptions,
    PlayerEvents,
    PlayerSettings,
    PlayerState,
} from './types.ts'

const noFingers: readonly Finger[] = []

/** Decides when the clock runs, and what follows each request in each state. */
export class Controller implements LevelPlayer {
    state: PlayerState = 'preparing'
    readonly warnings: string[] = []
    readonly #events = createEmitter<PlayerEvents>()
    readonly on = this.#events.on
    readonly #life = new AbortController()
    readonly #host: ModeHost
    readonly #clock: Clock
    readonly #sound: SoundGate
    readonly #mode: ModeDriver
    readonly #stage: Stage
    #settings: PlayerSettings
    /** The level that was last asked for, which may still be loading. */
    #level: Level
    #loading: AbortController | undefined
    /** What to be once the loading is over. */
    #afterLoading: PlayerState = 'ready'
    /** Where a restart goes. */
    #startAt: number | undefined
    /** Counts starts and stops, so that work begun before one can tell that it is void. */
    #epoch = 0

    constructor(shell: Shell, options: OpenOptions, createMode: (host: ModeHost) => ModeDriver) {
        this.#settings = withDefaults(options.settings)
        this.#level = options.level
        if (options.mode === 'play') this.#startAt = options.startAt
        this.#clock = (isStepped() ? createSteppedClock : createAudioClock)({
            tick: (time) => this.#guard(() => this.#tick(time)),
            draw: () => this.state !== 'faulted' && this.#guard(() => this.#stage.draw()),
        })
        this.#host = this.#createHost(shell, options)
        this.#sound = createSoundGate(this.#clock.context, this.#host.warn)
        this.#mode = createMode(this.#host)
        this.#stage = new Stage(this.#host, this.#mode, {
            menu: () => this.#openMenu(),
            contextLost: () => this.pause(),
            contextRestored: () => this.#clock.requestDraw(),
        })
    }

    get session(): Session {
        return this.#stage.rig.session
    }

    get time(): number {
        return this.session.frame.time
    }

    get stage(): CssRect {
        return this.#stage.rig.renderer.stage
    }

    async open(): Promise<void> {
        await this.#load(this.#host.options.startAt)
        this.#life.signal.throwIfAborted()
        const listener = {
            menu: () => this.#openMenu(),
            resized: () => {
                this.#stage.fit()
                // Now, or the browser would paint the blank canvas.
                if (!isStepped()) this.#stage.draw()
            },
            settled: () => this.#refit(),
        }
        watchSurroundings(this.#host, this.#mode, listener, this.#life.signal)
    }

    play(): void {
        if (this.#mode.rate === 0 || this.#isDead || isRunning(this)) return
        this.#host.shell.focus()
        if (this.state === 'preparing') this.#afterLoading = 'playing'
        else if (this.state === 'ended') void this.restart()
        else this.#runWithSound()
    }

    pause(): void {
        if (this.state === 'preparing' && this.#afterLoading === 'playing') {
            this.#afterLoading = 'paused'
        } else if (isRunning(this)) {
            this.#halt()
            this.#mode.paused?.()
            this.#setState('paused')
        } else if (this.state !== 'preparing') {
            this.#epoch++
        }
    }

    async restart(): Promise<void> {
        if (this.state === 'destroyed') return
        this.#host.shell.focus()
        const { mode } = this.#host.options
        // A tutorial has no snapshot to go back to.
        if (this.#isDead || this.#loading || this.#stage.isStale || mode === 'tutorial') {
            await this.#load(this.#startAt, 'playing').catch((error) => this.#fault(error))
        } else {
            this.#jump(this.#startAt, 'playing')
        }
    }

    seek(time: number): void {
        const { mode } = this.#host.options
        if (Number.isNaN(time) || this.#isDead || mode === 'tutorial') return
        if (mode === 'play') this.#startAt = time
        if (this.#loading) this.#load(time).catch((error) => this.#fault(error))
        else this.#jump(time, this.#resting())
    }

    stepFrames(count: number): void {
        this.pause()
        if (this.#isDead || this.#loading || this.#mode.rate === 0) return
        const time = this.time + count / frameRate
        if (count < 0 && this.session.mode === 'watch') this.seek(time)
        if (count <= 0 || this.state === 'ended') return
        this.#setState('paused')
        this.#guard(() => this.#tick(time))
        this.#clock.requestDraw()
    }

    configure(settings: Partial<PlayerSettings>): void {
        this.#settings = withDefaults({ ...this.#settings, ...settings })
        if (this.state !== 'destroyed') this.#stage.applySettings()
    }

    async setLevel(level: Level): Promise<void> {
        if (this.state === 'destroyed') return
        this.#level = level
        await this.#load(this.#position())
    }

    destroy(): void {
        if (this.state === 'destroyed') return
        this.#halt()
        this.#loading?.abort()
        this.#life.abort()
        this.#setState('destroyed')
        this.#events.clear()
        this.#clock.destroy()
        this.#mode.destroy?.()
        this.#stage.destroy()
        this.#host.shell.root.remove()
    }

    get #isDead(): boolean {
        return this.state === 'faulted' || this.state === 'destroyed'
    }

    #createHost(shell: Shell, options: OpenOptions): ModeHost {
        return {
            player: this,
            options,
            shell,
            clock: this.#clock,
            settings: () => this.#settings,
            musicEnd: () => this.#stage.musicEnd,
            show: (frame, fingers) => this.#show(frame, fingers),
            finish: () => this.#guard(() => this.#finish()),
            retime: () => (isRunning(this) ? this.#run() : this.#mode.refresh?.()),
            warn: (message) => this.#warn(message),
            stageRect: () =>
                (this.#stage.isLoaded
                    ? this.#stage.rig.canvas
                    : shell.root
                ).getBoundingClientRect(),
            exportChart: () => this.#stage.rig.renderer.exportChart(),
        }
    }

    /** A failure leaves the level from before in place, paused. */
    async #load(time: number | undefined, next = this.#resting()): Promise<void> {
        this.#loading?.abort()
        const loading = (this.#loading = new AbortController())
        const before = this.state
        this.#afterLoading = next
        this.#halt()
        this.#setState('preparing')
        try {
            const rig = await this.#stage.build(this.#level, loading.signal)
            if (loading.signal.aborted) return freeRig(rig, this.#stage.rig)
            this.#stage.adopt(rig)
            for (const { message } of this.#level.warnings) this.#warn(message)
            this.#mode.jump(time)
        } catch (error) {
            if (loading.signal.aborted) return
            if (this.#stage.isLoaded) this.#level = this.session.level
            this.#loading = undefined
            if (this.#stage.isLoaded)
                this.#setState(before === 'faulted' ? before : this.#stopped(before))
            throw error
        }
        this.#loading = undefined
        this.#enter(this.#afterLoading)
    }

    #stopped(state: PlayerState): PlayerState {
        return state === 'ready' || state === 'ended' ? state : 'paused'
    }

    /** The state to go on in after a jump. */
    #resting(): PlayerState {
        if (this.state === 'preparing') return this.#afterLoading
        if (isRunning(this) || this.state === 'blocked') return 'playing'
        return this.state === 'ready' ? 'ready' : 'paused'
    }

    /** Where to go on from after loading again. A play that has not begun stays a whole play. */
    #position(): number | undefined {
        if (this.session.mode === 'play' && this.#mode.canRefit) return this.#startAt
        return this.#mode.position ?? this.time
    }

    #refit(): void {
        if (this.#isDead || this.state === 'ended') return
        if (!this.#stage.hasWrongAspect || !this.#mode.canRefit) return
        this.#load(this.#position()).catch((error) => this.#fault(error))
    }

    #jump(time: number | undefined, next: PlayerState): void {
        this.#halt()
        const epoch = this.#epoch
        this.#guard(() => this.#mode.jump(time))
        if (epoch === this.#epoch) this.#enter(next)
    }

    #enter(state: PlayerState): void {
        if (state === 'playing' && this.#mode.rate > 0) this.#runWithSound()
        else this.#setState(this.#mode.rate > 0 ? state : 'ready')
        this.#clock.requestDraw()
    }

    #runWithSound(): void {
        if (this.#sound.isOpen) return this.#run()
        const wasAsked = this.state === 'blocked'
        if (!wasAsked && this.state !== 'paused') this.#setState('ready')
        const epoch = ++this.#epoch
        void this.#sound.knock(wasAsked).then(() => {
            if (epoch !== this.#epoch) return
            if (this.#sound.isOpen) this.#run()
            else this.#setState('blocked')
        })
    }

    #run(): void {
        this.#halt()
        const { renderer, mixer, session } = this.#stage.rig
        if (document.hidden || renderer.isContextLost) return this.#setState('paused')
        const delay = this.#mode.needsCountdown ? this.#settings.countdown : 0
        const { audioOffset } = session.conditions
        const start = { levelTime: this.time, rate: this.#mode.rate, audioOffset, delay }
        const anchor = this.#clock.start(start)
        if (anchor) mixer?.start(anchor)
        this.#setState(this.#clock.delayLeft > 0 ? 'countdown' : 'playing')
    }

    #halt(): void {
        this.#epoch++
        this.#clock.stop()
        if (this.#stage.isLoaded) this.#stage.rig.mixer?.stop()
    }

    #tick(time: number): void {
        if (this.state === 'countdown' && this.#clock.delayLeft === 0) this.#setState('playing')
        this.#mode.advance(time)
        this.#stage.rig.mixer?.arm()
        this.#mode.refresh?.()
    }

    #show(frame: Frame, fingers = noFingers): boolean {
        const epoch = this.#epoch
        this.#stage.rig.mixer?.hear(frame)
        this.#events.emit('frame', { frame, fingers })
        if (frame.pauseRequested && isRunning(this)) this.pause()
        return epoch === this.#epoch
    }

    #finish(): void {
        const outcome = this.#mode.outcome?.()
        this.#halt()
        this.#setState('ended')
        if (outcome) this.#events.emit('result', outcome)
    }

    #openMenu(): void {
        this.pause()
        this.#events.emit('menu', undefined)
    }

    #guard(work: () => void): void {
        try {
            work()
        } catch (error) {
            this.#fault(error)
        }
    }

    #fault(error: unknown): void {
        if (this.state === 'destroyed') return
        this.#halt()
        this.#setState('faulted')
        this.#events.emit('fault', error instanceof Error ? error : new Error(String(error)))
    }

    #warn(message: string): void {
        if (this.warnings.includes(message)) return
        this.warnings.push(message)
        this.#events.emit('warning', message)
    }

    #setState(state: PlayerState): void {
        if (this.state === 'destroyed') return
        const hasChanged = state !== this.state
        this.state = state
        if (this.#stage.isLoaded && state !== 'destroyed') this.#mode.refresh?.()
        if (hasChanged) this.#events.emit('state', state)
    }
}
