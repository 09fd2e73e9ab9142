import type { Note, Standing } from './scoring/result.ts'

/**
 * Cells of one draw. The corners run bottom left, top left, top right, bottom right, as the
 * engine passed them: before the sprite's transform and the skin matrix.
 */
export const DrawCell = {
    /** The id in the mode's `skin.sprites`. The skin may lack it. */
    sprite: 0,
    /** The corners take eight cells, from x1, y1 to x4, y4. */
    corners: 1,
    /** The depth takes four cells, with the most significant first. */
    z: 9,
    alpha: 13,
    /** The entity and callback that drew it, which `MachineState.siteOf` decodes. */
    origin: 14,
    /** This is 0 for straight edges, and otherwise 1 more than the draw's row in `curves`. */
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

/** The draws are in call order, unsorted and unfiltered, so any cell may be NaN or infinite. */
export type DrawList = {
    count: number
    cells: Float32Array
    curves: Float32Array
}

/** Cells of one live particle effect. */
export const ParticleCell = {
    /** This is unique within a play, and also seeds the effect's random values. */
    instance: 0,
    /** The id in the mode's `particle.effects`. */
    effect: 1,
    /** These eight cells are as for a draw, before the effect's transform and the particle matrix. */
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
    /** This is -1 for left, 0 for centre and 1 for right. */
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
     * Time has jumped, because this is the first frame, a restart or a seek. Every earlier sound is
     * cancelled, and `sounds` again holds all that were scheduled in preparation, even past ones.
     * At the start of a practice it also holds the sounds that outlast the skipped part.
     */
    skipped: boolean
    readonly draws: DrawList
    readonly particles: ParticleList
    /** Both transforms are row-major 4 by 4 matrices. */
    skinTransform: Float32Array
    particleTransform: Float32Array
    /** The corners of the background image. */
    background: Float32Array
    readonly sounds: SoundCommand[]
    /** The notes judged in this frame. The list is empty when `skipped` is true. */
    readonly judged: Note[]
    /** This stays at zero in preview and tutorial mode. */
    standing: Standing
    /** Only preview mode prints. */
    readonly prints: Print[]
    /** Only tutorial mode paints. */
    readonly paints: Paint[]
    /** The id in the tutorial's `instruction.texts`, or -1 if no instruction is shown. */
    instruction: number
    /** Values from `DebugLog`, in debug mode. */
    readonly logs: number[]
    /** The engine called `DebugPause`, in debug mode. */
    pauseRequested: boolean
}
