/**
 * Runtime Environment. Preview mode has neither offset, tutorial mode has no input offset, and only
 * watch mode has `isReplay`. The last four cells in every mode are the safe area.
 */
export const EnvironmentCell = {
    debug: 0,
    aspect: 1,
    audioOffset: 2,
    inputOffset: 3,
    isReplay: 4,
} as const

/** Runtime Update. Cells that share a number belong to different modes. */
export const UpdateCell = {
    time: 0,
    deltaTime: 1,
    scaledTime: 2,
    /** Tutorial mode has this in place of the scaled time. */
    navigation: 2,
    touchCount: 3,
    /** Watch mode has this in place of the touch count. */
    isSkip: 3,
} as const

/** One touch of Runtime Touch Array. `speed` and `angle` are the velocity in polar form. */
export const TouchCell = {
    id: 0,
    started: 1,
    ended: 2,
    t: 3,
    st: 4,
    x: 5,
    y: 6,
    sx: 7,
    sy: 8,
    dx: 9,
    dy: 10,
    vx: 11,
    vy: 12,
    speed: 13,
    angle: 14,
} as const
export const touchStride = 15

/** One element of Runtime UI. Its last cell is `background`. Preview and tutorial have no `align`. */
export const BoxCell = {
    anchorX: 0,
    anchorY: 1,
    pivotX: 2,
    pivotY: 3,
    width: 4,
    height: 5,
    rotation: 6,
    alpha: 7,
    align: 8,
} as const

/** Entity Info. Preview mode has no `state`. */
export const InfoCell = { index: 0, archetype: 1, state: 2 } as const

/** Entity Input, which has one layout in play mode and another in watch mode. */
export const InputCell = {
    play: { judgment: 0, accuracy: 1, bucket: 2, bucketValue: 3, haptic: 4 },
    watch: { targetTime: 0, bucket: 1, bucketValue: 2 },
} as const

/** One bucket of Level Bucket. Each window is two cells: its minimum, and then its maximum. */
export const BucketCell = { perfect: 0, great: 2, good: 4 } as const
export const bucketStride = 6

/** Level Score: the multiplier of each judgment, and then a row for each of the three streaks. */
export const ScoreCell = { perfect: 0, great: 1, good: 2, streaks: 3 } as const
export const StreakScoreCell = { multiplier: 0, step: 1, cap: 2 } as const
export const streakScoreStride = 3

/** Level Life: a row for each of the three streaks, and then the first and the highest life. */
export const LifeCell = { streaks: 0, initial: 6, maximum: 7 } as const
export const StreakLifeCell = { increment: 0, step: 1 } as const
export const streakLifeStride = 2

/** The life that each judgment adds, in Entity Life and in each row of Archetype Life. */
export const NoteLifeCell = { perfect: 0, great: 1, good: 2, miss: 3 } as const
export const noteLifeStride = 4
