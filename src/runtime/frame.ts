import type { Note, Standing } from './scoring/result.ts'

/**
 * Cells of one draw. The corners run bottom left, top left, top right, bottom right, as the
 * engine passed them: before the sprite's transform and the skin matrix.
 */
export const DrawCell = {
    /** The id in the mode's `skin.sprites`. The skin may lack it. */
    sprite: 0,
    /** Eight cells: x1, y1 to x4, y4. */
    corners: 1,
    /** Four cells, most significant first. */
    z: 9,
    alpha: 13,
    /** Who drew it; see `Machine.siteOf`. */
    origin: 14,
    /** 0 for straight edges, otherwise 1 + its row in `curves`. */
    curve: 15,
} as const
export const drawStride = 16

export const CurvedEdge = {
    left: 0,
    right: 1,
    bottom: 2,
    top: 3,
    leftRight: 4,
    bottomTop: 5,
} as const

/** `controls` holds p1, q1, p2, q2. `segments` is a whole number within the limit. */
export const CurveCell = { edge: 0, segments: 1, controls: 2 } as const
export const curveStride = 6

/** Draws in call order, unsorted and unfiltered: any cell may be non-finite. */
export type DrawList = {
    count: number
    cells: Float32Array
    curves: Float32Array
}

/** Cells of one live particle effect. */
export const ParticleCell = {
    /** Unique within a play, and the seed of the effect's random values. */
    instance: 0,
    /** The id in the mode's `particle.effects`. */
    effect: 1,
    /** Eight cells, as for a draw: before the effect's transform and the particle matrix. */
    corners: 2,
    start: 10,
    duration: 11,
    looped: 12,
} as const
export const particleStride = 13

/** The effects alive at the frame's time, oldest first. */
export type ParticleList = { count: number; readonly cells: Float32Array }

/**
 * `clip` is the id in the mode's `effect.clips`. `time` is level time; without it the command
 * applies at once. Minimum distances are already applied, and missing clips left out.
 */
export type SoundCommand =
    | { type: 'play'; clip: number; time?: number }
    | { type: 'loop'; clip: number; loop: number; time?: number }
    | { type: 'stop'; loop: number; time?: number }

/** A place on screen or on the preview canvas, in screen units. Rotation is in degrees. */
export type Box = {
    anchorX: number
    anchorY: number
    pivotX: number
    pivotY: number
    width: number
    height: number
    rotation: number
    alpha: number
    /** -1 left, 0 centre, 1 right. */
    align: number
    background: boolean
}

export type Print = Box & { value: number; format: number; decimalPlaces: number; color: number }

/** `icon` is the id in the tutorial's `instruction.icons`. */
export type Paint = {
    icon: number
    x: number
    y: number
    size: number
    rotation: number
    z: number
    alpha: number
}

/** All that one step yields. A session has one frame; a step overwrites or replaces its parts. */
export type Frame = {
    time: number
    /**
     * Time jumped here: the first frame, a restart or a seek. Every earlier sound is void, and
     * `sounds` again holds those scheduled during preparation, past ones included.
     */
    skipped: boolean
    readonly draws: DrawList
    readonly particles: ParticleList
    /** Row-major 4 by 4 matrices. */
    skinTransform: Float32Array
    particleTransform: Float32Array
    /** The corners of the background image. */
    background: Float32Array
    readonly sounds: SoundCommand[]
    /** The notes judged in this frame. Empty when `skipped`. */
    readonly judged: Note[]
    /** Stays at zero in preview and tutorial. */
    standing: Standing
    /** Preview only. */
    readonly prints: Print[]
    /** Tutorial only. */
    readonly paints: Paint[]
    /** Tutorial only: the id in `instruction.texts`, or -1. */
    instruction: number
    /** Values from `DebugLog`, in debug mode. */
    readonly logs: number[]
    /** The engine called `DebugPause`, in debug mode. */
    pauseRequested: boolean
}
