/**
 * Ties level time to the audio clock, from one start until the next pause or seek. The picture
 * and the sound both go through it, so the audio offset is applied here and nowhere else.
 */
export type Anchor = {
    /** The picture holds at `levelTime` until the audio clock, as heard, reaches `audioTime`. */
    levelTime: number
    audioTime: number
    /** Seconds of level time in each real second. */
    rate: number
    /** Sound goes out this much ahead of the picture. */
    audioOffset: number
}

/** The audio thread needs this many seconds to pick up a source and start it on its exact sample. */
const headroom = 0.06

/** The earliest anchor, at least `delay` after the context time `now`, whose sound is on time. */
export const anchorAfter = (
    now: number,
    delay: number,
    start: Omit<Anchor, 'audioTime'>,
): Anchor => ({
    ...start,
    audioTime: now + Math.max(delay, headroom + Math.max(0, start.audioOffset)),
})

/** The level time that is shown while `audioTime` is heard. */
export const levelTimeAt = (anchor: Anchor, audioTime: number): number =>
    anchor.levelTime + Math.max(0, audioTime - anchor.audioTime) * anchor.rate

/** When the audio context must play the sound that belongs at a level time. */
export const soundTimeOf = (anchor: Anchor, levelTime: number): number =>
    anchor.audioTime + (levelTime - anchor.levelTime) / anchor.rate - anchor.audioOffset
