import type { Level } from '../../content/level.ts'
import type { CssRect, Overlay } from '../../render/types.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Finger, Session, Setup } from '../../runtime/session.ts'
import type { Clock } from '../clock.ts'
import type { Shell } from '../dom/shell.ts'
import type { LevelPlayer, OpenOptions, Outcome, PlayerSettings } from '../types.ts'

/** What a mode may ask of the player that runs it. */
export type ModeHost = {
    readonly player: LevelPlayer
    readonly options: OpenOptions
    readonly shell: Shell
    readonly clock: Clock
    settings(): PlayerSettings
    /** The level time at which the music is over. */
    musicEnd(): number
    /** Hands over each step. Returns false if the player stopped or jumped because of it. */
    show(frame: Frame, fingers?: readonly Finger[]): boolean
    /** Ends now, with the mode's outcome. */
    finish(): void
    /** Call after a change of `rate`. */
    retime(): void
    openMenu(): void
    warn(message: string): void
    stageRect(): DOMRect
    exportChart(): Promise<Blob>
}

/** What differs between play, watch, preview and tutorial. One outlives many sessions. */
export type ModeDriver<S extends Session = Session> = {
    /** Seconds of level time in each real second. 0 for a mode in which no time passes. */
    readonly rate: number
    /** What `jump` takes to come back here, where that is not the level time. */
    readonly position?: number
    /** Whether preparing again for another aspect would lose nothing. */
    readonly canRefit: boolean
    /** Whether a countdown should come before the clock moves. */
    readonly needsCountdown: boolean
    prepare(level: Level, setup: Setup): Promise<S>
    /** Takes a newly prepared session. `jump` follows. */
    load(session: S): void
    /** Shows the frame at a level time, or else the first. */
    jump(time?: number): void
    /** Steps up to a later level time. */
    advance(time: number): void
    outcome?(): Outcome
    overlay(): Overlay
    /** Places the controls. Called when the stage, the session or the settings change. */
    layout(stage: CssRect): void
    /** Brings the controls up to date. Called for each frame and each change of state. */
    refresh?(): void
    /** Returns whether the key or button meant anything. */
    press(code: string, stamp: number, event?: KeyboardEvent): boolean
    release?(code: string, stamp: number): void
    paused?(): void
    destroy?(): void
}

export const isRunning = ({ state }: Pick<LevelPlayer, 'state'>): boolean =>
    state === 'playing' || state === 'countdown'

export const togglePlay = (player: LevelPlayer): void =>
    isRunning(player) ? player.pause() : player.play()

/** Runs the action bound to a key, and tells whether there was one. */
export const runKey = (actions: Record<string, () => void>, code: string): boolean => {
    if (!Object.hasOwn(actions, code)) return false
    actions[code]!()
    return true
}
