import type { Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Gesture } from './gestures.ts'

/** What a finger does for one note. */
export type Action = {
    gesture: Gesture
    spot: Spot
    time: number
    end: number
    /** Actions with the same number are played by one finger, which lifts only where it has to. */
    finger: number
    /** When the finger moves over from its last note. By default it glides for the whole time. */
    travel?: 'early' | 'late'
    /** Seconds that a finger is down before its first note, if it need not land on time. */
    lead?: number
    /** Seconds that the finger stays down after its last note. */
    linger?: number
}

/** Gives a note a new action, or takes its action away. */
export type Edit = readonly [Target, Action | undefined]

/** Each note has a finger number of its own, which later notes may borrow. */
export const ownFinger = ({ index }: Target): number => index

export const actionOf = (target: Target, gesture: Gesture, spot: Spot, finger: number): Action => {
    const { from, until, shift = 0 } = gesture
    const otherTimes = from || until ? target.otherTimes() : undefined
    const time = otherTimes?.get(from ?? '') ?? target.time
    const end = Math.max(time, otherTimes?.get(until ?? '') ?? target.time)
    return { gesture, spot, time: time + shift, end: end + shift, finger }
}

/** Gives the same action for a finger that is already down. */
export const withoutLanding = (action: Action): Action => ({
    ...action,
    gesture: { ...action.gesture, lands: false },
})
