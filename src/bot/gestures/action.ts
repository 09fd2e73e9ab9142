import type { TouchPoint } from '../../runtime/session.ts'
import { moved, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Gesture } from './gestures.ts'
import { fingersFor } from './two-fingers.ts'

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
    /** Points that the finger passes, measured from `time` and `spot`, so that they move with those. */
    path?: readonly TouchPoint[]
    /** For two fingers, the place of each, measured from `spot`. */
    fingers?: readonly Spot[]
}

/** Gives a note a new action, or takes its action away. */
export type Edit = readonly [Target, Action | undefined]

/** Each note has a finger number of its own, which later notes may borrow. */
export const ownFinger = ({ index }: Target): number => index

const pointsPerTurn = 12

/** Makes an action last until another time, and draws its circles if it spins. */
export const withEnd = (action: Action, end: number): Action => {
    const { spin } = action.gesture
    if (!spin) return { ...action, end }
    const gap = 1 / (pointsPerTurn * Math.abs(spin.turns))
    const path = Array.from({ length: 1 + Math.floor((end - action.time) / gap) }, (_, i) => ({
        t: i * gap,
        ...moved({ x: 0, y: 0 }, i * gap * spin.turns * 2 * Math.PI, spin.radius),
    }))
    return { ...action, end, path }
}

export const actionOf = (target: Target, gesture: Gesture, spot: Spot, finger: number): Action => {
    const { from, until, shift = 0 } = gesture
    const otherTimes = from || until ? target.otherTimes() : undefined
    const time = otherTimes?.get(from ?? '') ?? target.time
    const end = Math.max(time, otherTimes?.get(until ?? '') ?? target.time)
    const action: Action = { gesture, spot, time: time + shift, end: end + shift, finger }
    if (gesture.twoFingers) action.fingers = fingersFor(target, gesture.twoFingers, spot)
    return gesture.spin ? withEnd(action, action.end) : action
}

/** Gives the same action for a finger that is already down. */
export const withoutLanding = (action: Action): Action => ({
    ...action,
    gesture: { ...action.gesture, lands: false },
})
