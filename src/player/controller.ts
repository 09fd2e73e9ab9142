import type { Level } from '../content/level.ts'
import type { CssRect } from '../render/types.ts'
import type { Session } from '../runtime/session.ts'
import type { Shell } from './dom/shell.ts'
import { frameRate } from './frames.ts'
import { isRunning, type ModeDriver, type ModeHost } from './modes/mode.ts'
import { freeRig, type Rig } from './rig.ts'
import { Runner } from './runner.ts'
import { withDefaults } from './settings.ts'
import { watchSurroundings } from './surroundings.ts'
import type { LevelPlayer, OpenOptions, PlayerSettings, PlayerState } from './types.ts'

/** Decides what each request means in each state, and when the level must be loaded again. */
export class Controller implements LevelPlayer {
    readonly on: LevelPlayer['on']
    readonly warnings: readonly string[]
    readonly #runner: Runner
    readonly #options: OpenOptions
    readonly #life = new AbortController()
    /** The level that was last asked for, which may still be loading. */
    #level: Level
    #loading: AbortController | undefined
    /** What to be once the loading is over. */
    #afterLoading: PlayerState = 'ready'
    /** Where a restart goes. */
    #startAt: number | undefined

    constructor(shell: Shell, options: OpenOptions, createMode: (host: ModeHost) => ModeDriver) {
        this.#options = options
        this.#level = options.level
        if (options.mode === 'play') this.#startAt = options.startAt
        this.#runner = new Runner({ player: this, shell, options }, createMode)
        this.on = this.#runner.events.on
        this.warnings = this.#runner.warnings
    }

    get state(): PlayerState {
        return this.#runner.state
    }

    get session(): Session {
        return this.#runner.stage.rig.session
    }

    get time(): number {
        return this.session.frame.time
    }

    get stage(): CssRect {
        return this.#runner.stage.rig.renderer.stage
    }

    async open(): Promise<void> {
        await this.#load(this.#options.startAt)
        this.#life.signal.throwIfAborted()
        watchSurroundings(this.#runner, () => this.#refit(), this.#life.signal)
    }

    play(): void {
        if (this.#runner.mode.rate === 0 || this.#isDead || isRunning(this)) return
        this.#runner.host.shell.focus()
        if (this.#loading) this.#afterLoading = 'playing'
        else if (this.state === 'ended') void this.restart()
        else this.#runner.enter('playing')
    }

    pause(): void {
        if (this.#afterLoading === 'playing') this.#afterLoading = 'paused'
        this.#runner.halt()
        if (!isRunning(this)) return
        this.#runner.mode.paused?.()
        this.#runner.setState('paused')
    }

    async restart(): Promise<void> {
        if (this.state === 'destroyed') return
        this.#runner.host.shell.focus()
        // A tutorial has no snapshot to go back to.
        const canRewind = this.#options.mode !== 'tutorial' && !this.#isDead && !this.#loading
        if (canRewind && !this.#runner.stage.isStale) this.#runner.jump(this.#startAt, 'playing')
        else await this.#reload(this.#startAt, 'playing')
    }

    seek(time: number): void {
        const { mode } = this.#options
        if (Number.isNaN(time) || this.#isDead || mode === 'tutorial') return
        if (mode === 'play') this.#startAt = time
        if (this.#loading) void this.#reload(time)
        else this.#runner.jump(time, this.#resting())
    }

    stepFrames(count: number): void {
        this.pause()
        if (this.#isDead || this.#loading || this.#runner.mode.rate === 0) return
        const time = this.time + count / frameRate
        if (count < 0 && this.#options.mode === 'watch') this.seek(time)
        if (count <= 0 || this.state === 'ended') return
        this.#runner.enter('paused')
        this.#runner.tick(time)
    }

    configure(settings: Partial<PlayerSettings>): void {
        this.#runner.settings = withDefaults({ ...this.#runner.settings, ...settings })
        if (this.state !== 'destroyed') this.#runner.stage.applySettings()
    }

    async setLevel(level: Level): Promise<void> {
        if (this.state === 'destroyed') return
        this.#level = level
        await this.#load(this.#position())
    }

    destroy(): void {
        if (this.state === 'destroyed') return
        this.#loading?.abort()
        this.#life.abort()
        this.#runner.destroy()
        this.#runner.host.shell.root.remove()
    }

    get #isDead(): boolean {
        return this.state === 'faulted' || this.state === 'destroyed'
    }

    /** A level that cannot be prepared leaves the one before in place, stopped. */
    async #load(time: number | undefined, next = this.#resting()): Promise<void> {
        const runner = this.#runner
        const { stage } = runner
        const stopped = isRunning(this) || this.#loading ? 'paused' : this.state
        this.#loading?.abort()
        const { signal } = (this.#loading = new AbortController())
        this.#afterLoading = next
        runner.halt()
        runner.setState('preparing')
        let rig: Rig | undefined
        try {
            rig = await stage.build(this.#level, signal)
            if (signal.aborted) return freeRig(rig, stage.rig)
            stage.adopt(rig)
            runner.mode.jump(time)
        } catch (error) {
            if (signal.aborted) return
            this.#loading = undefined
            if (stage.isLoaded) this.#level = this.session.level
            if (rig) runner.fault(error)
            else runner.setState(stopped)
            throw error
        }
        this.#loading = undefined
        runner.enter(this.#afterLoading)
    }

    /** For loads that nobody asked for by name, and so nobody would catch. */
    #reload(time: number | undefined, next?: PlayerState): Promise<void> {
        return this.#load(time, next).catch((error) => this.#runner.fault(error))
    }

    /** The state to go on in after a jump. */
    #resting(): PlayerState {
        if (this.state === 'preparing') return this.#afterLoading
        if (isRunning(this) || this.state === 'blocked') return 'playing'
        return this.state === 'ready' ? 'ready' : 'paused'
    }

    /** Where to go on from after loading again. A play that has not begun stays a whole play. */
    #position(): number | undefined {
        const { mode } = this.#runner
        if (this.#options.mode === 'play' && mode.canRefit) return this.#startAt
        return mode.position ?? this.time
    }

    #refit(): void {
        const { stage, mode } = this.#runner
        if (this.#isDead || this.state === 'ended') return
        if (stage.hasWrongAspect && mode.canRefit) void this.#reload(this.#position())
    }
}
