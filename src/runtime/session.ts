import type { Level, Mode, ModeData, UiConfiguration } from '../content/level.ts'
import type { CallObserver } from './call-observer.ts'
import type { Box, Frame } from './frame.ts'
import type { Backend, Machine } from './machine.ts'
import type { HudElement } from './modes/hud.ts'
import type { BucketWindows, Note, Result } from './scoring/result.ts'
import type { Stream } from './effects/streams.ts'

/** The part of the screen that is clear of notches and rounded corners, in screen units. */
export type SafeArea = { left: number; right: number; bottom: number; top: number }

/** All that a session depends on besides its level and its inputs. */
export type Conditions = {
    /** Screen width over height. Engines lay out once, so it holds for the whole session. */
    aspect: number
    seed: number
    /** One value for each option of the engine's configuration, in order. */
    options: readonly number[]
    /** Both offsets are in seconds. */
    audioOffset: number
    inputOffset: number
    safeArea: SafeArea
    debug: boolean
}

/** Conditions left out take their defaults: 16:9, seed 0, the engine's options, no offsets. */
export type Setup = Partial<Conditions> & {
    backend: Backend
    observers?: readonly CallObserver[]
    /** The user's HUD settings, in place of the engine's. */
    ui?: UiConfiguration
    /** Preparation awaits this now and then, so that a page can paint, or can cancel by throwing. */
    yieldControl?: () => Promise<void> | void
}

/** `t` is in seconds of level time, and `x` and `y` are in screen units. */
export type TouchPoint = { t: number; x: number; y: number }

/**
 * One finger in one frame, in screen units and level time, before the input offset. A finger is
 * listed in every frame from its landing until the one where it has `ended`, in order of landing.
 * The runtime derives `started` and the delta from the frame before.
 */
export type Finger = {
    /** Ids count from 1, and are never reused. */
    id: number
    /** When and where it landed. */
    st: number
    sx: number
    sy: number
    /** When and where it was last seen. */
    t: number
    x: number
    y: number
    ended: boolean
    /**
     * The velocity is in screen units a second. Version 1 of touch scripts and input logs has none,
     * and then the runtime divides the movement since the frame before by the frame's length.
     */
    vx?: number
    vy?: number
}

export type SessionBase<M extends Mode> = {
    readonly mode: M
    readonly level: Level
    /** What the engine declares for this mode: sprites, clips, effects, archetypes, buckets. */
    readonly data: ModeData[M]
    /** The conditions as set up, which reproduce this session. */
    readonly given: Conditions
    /** The offsets are as the engine left them after preprocessing. */
    readonly conditions: Conditions
    readonly ui: UiConfiguration
    /** The elements that this mode has, as the engine laid them out. */
    readonly hud: Partial<Record<HudElement, Box>>
    readonly frame: Frame
    /** The engine's memory and entities, for tools that look inside. */
    readonly machine: Machine
}

export type Timing = {
    /** The value of `#SPEED`. The music is at `time * speed + bgmOffset`. */
    readonly speed: number
    /** The level time of the first frame, which is negative. */
    readonly startTime: number
    /** The level time of the last beat, or of the end of the music if that is later. */
    readonly endTime: number
    /** The judgment windows of each bucket in `data.buckets`. */
    readonly bucketWindows: readonly BucketWindows[]
}

type Timed = Timing & {
    /** The notes judged so far, in that order. */
    readonly notes: readonly Note[]
    /** The slots of the active entities. */
    readonly active: readonly number[]
    result(): Result
}

/** A saved state. Only the session that took it can restore it, as often as it likes. */
export type Snapshot = { readonly time: number }

/** What a play hands to watch mode. */
export type RecordedPlay = {
    notes: readonly Pick<Note, 'index' | 'judgment' | 'accuracy' | 'time'>[]
    /** Exported values by entity index, then by name. */
    exports: ReadonlyMap<number, ReadonlyMap<string, number>>
    streams: ReadonlyMap<number, Stream>
}

/** Every method that runs the engine throws `EngineFault` when the engine misbehaves. */
export type PlaySession = SessionBase<'play'> &
    Timed & {
        /** Every note has been judged. */
        readonly isComplete: boolean
        /** The level is well over, so the notes that are left will never be judged. */
        readonly isOverdue: boolean
        /** The entity at the head of the spawn queue. */
        readonly nextToSpawn: number | undefined
        /** `time` never decreases between restores. */
        step(time: number, fingers: readonly Finger[]): Frame
        snapshot(): Snapshot
        restore(snapshot: Snapshot): void
        /** Goes back to the state just after preparation. */
        restart(): void
        /** Restarts for practice, running with no touches up to `time`. Notes passed do not count. */
        restartAt(time: number): void
        recordedPlay(): RecordedPlay
    }

export type WatchSession = SessionBase<'watch'> &
    Timed & {
        /** Every note of the whole level, in order of time. */
        readonly allNotes: readonly Note[]
        /** Moves on to `time`. An earlier time is a seek. */
        step(time: number): Frame
        seek(time: number): Frame
    }

export type ScrollDirection = 'leftToRight' | 'topToBottom' | 'rightToLeft' | 'bottomToTop'

/** `frame` is rendered once, in canvas coordinates. */
export type PreviewSession = SessionBase<'preview'> & {
    readonly canvas: { direction: ScrollDirection; size: number }
}

export type TutorialSession = SessionBase<'tutorial'> & {
    /** `time` counts from 0. `navigation` is -1 for previous and 1 for next. */
    step(time: number, navigation?: -1 | 0 | 1): Frame
}

export type Session = PlaySession | WatchSession | PreviewSession | TutorialSession
