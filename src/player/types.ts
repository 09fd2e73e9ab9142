import type { Level, Mode, UiConfiguration } from '../content/level.ts'
import type { Observer } from '../driver/driver.ts'
import type { KeyLayout } from '../input/key-layout.ts'
import type { CssRect, RenderMode } from '../render/types.ts'
import type { Replay } from '../replay/replay.ts'
import type { TouchScript } from '../replay/touch-script.ts'
import type { Frame } from '../runtime/frame.ts'
import type { BucketWindows, Note, Result } from '../runtime/scoring/result.ts'
import type { Finger, Session } from '../runtime/session.ts'

export type PlayerSettings = {
    /** Seconds. Positive sends sound out earlier. A change applies from the next restart. */
    audioOffset: number
    /** Seconds taken off the time of each touch. A change applies from the next restart. */
    inputOffset: number
    /** 0 to 1. */
    musicVolume: number
    effectVolume: number
    /** For engines that leave the choice to the user. */
    renderMode: RenderMode
    /** The share of the device's resolution to draw at. */
    renderScale: number
    haptics: boolean
    /** Without one, keys make no touches. */
    keyLayout: KeyLayout | undefined
    /** `auto` hides the keys on a touch screen until one is pressed. */
    showKeys: 'auto' | 'always' | 'never'
    /** A `KeyboardEvent.code` or gamepad button, or '' for none. */
    restartKey: string
    /** Seconds counted down before a paused play goes on. */
    countdown: number
}

export type OpenOptions = {
    level: Level
    mode: Mode
    settings?: Partial<PlayerSettings>
    /** One value for each of the engine's options. A replay brings its own. */
    options?: readonly number[]
    /** In place of the engine's HUD configuration. */
    ui?: UiConfiguration
    /** Watch: what to show. Without one the engine plays itself. */
    replay?: Replay
    /** Play: touches in place of the user's, shown on the stage, at exactly 60 frames a second. */
    script?: TouchScript
    /** Level time. Watch starts here. A play starts here as practice, and so do its restarts. */
    startAt?: number
    /** Holds the stage at this aspect. Default: the element's. */
    aspect?: number
    /** Default: random. */
    seed?: number
    debug?: boolean
    /** `DebugPause` does not pause the player. */
    ignoresDebugPause?: boolean
    /** They follow every session that the player prepares. */
    observers?: readonly Observer[]
    /** The host has its own pause, result and error screens, so the player shows none. */
    bare?: boolean
    signal?: AbortSignal
    /** `share` runs from 0 to 1. */
    onProgress?: (share: number, task: string) => void
}

export type PlayerState =
    /** At the start, and not yet told to play. A preview stays in this state. */
    | 'ready'
    /** The browser allows no sound yet, so the player asks for a tap. */
    | 'blocked'
    | 'countdown'
    | 'playing'
    | 'paused'
    /** Preparing the engine again, for another aspect or other level data. */
    | 'preparing'
    | 'ended'
    | 'faulted'
    | 'destroyed'

/** How a play or a watch came out. */
export type Outcome = {
    result: Result
    life: number
    notes: Note[]
    /** Parallel to the `buckets` of the mode's data. */
    bucketWindows: readonly BucketWindows[]
    /** The level times of the first and last frames. */
    startTime: number
    endTime: number
    /** Of a play that was not practice. */
    replay?: Replay
    practice: boolean
    /** A touch script played, not a person. */
    scripted: boolean
}

export type PlayerEvents = {
    state: PlayerState
    /** A play ended, or a watch ran to its end. */
    result: Outcome
    /** The menu button, Esc or a gamepad's Start was pressed. The player has paused. */
    menu: undefined
    /** The player has stopped. The message is fit to show. */
    fault: Error
    warning: string
    /** After each step. The frame is overwritten by the next, so copy what you keep. */
    frame: { frame: Frame; fingers: readonly Finger[] }
}

/** One level in one mode, inside one element. */
export type LevelPlayer = {
    readonly state: PlayerState
    /** The level time of the latest frame. */
    readonly time: number
    /** Replaced whenever the engine is prepared again. */
    readonly session: Session
    /** Where the picture lies in the element. */
    readonly stage: CssRect
    /** Every warning so far, those from loading included. */
    readonly warnings: readonly string[]
    /** Starts, or goes on: a paused play after its countdown, an ended one from the start. */
    play(): void
    pause(): void
    /** Back to the start, and plays. */
    restart(): Promise<void>
    /** Watch: jumps to a level time. Play: practises from it. Preview: scrolls, in canvas units. */
    seek(time: number): void
    /** Pauses, and moves by sixtieths of a second. Only watch can go backwards. */
    stepFrames(count: number): void
    configure(settings: Partial<PlayerSettings>): void
    /** Swaps in other level data or another build of the engine, keeping the time and state. */
    setLevel(level: Level): Promise<void>
    /** Returns a function that stops listening. */
    on<K extends keyof PlayerEvents>(
        name: K,
        listener: (value: PlayerEvents[K]) => void,
    ): () => void
    destroy(): void
}
