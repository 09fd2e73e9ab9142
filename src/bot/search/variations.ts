import { actionOf, ownTrack, type Action } from '../gestures/action.ts'
import type { Scene } from './scene.ts'
import { distance, moved } from '../gestures/spots.ts'
import type { Target } from '../survey/target.ts'

/** Seconds around a note in which the fingers of other notes may help or hinder it. */
export const nearby = 0.3

/** Seconds back to look for a finger that could have stayed down, and how many to try. */
const borrowing = { seconds: 12, fingers: 6 }

/** The same action played by other fingers: one of its own, or one that was down before. */
export function* otherFingers(
    scene: Scene,
    target: Target,
    action: Action,
    seconds = borrowing.seconds,
): Generator<Action> {
    yield { ...action, track: ownTrack(target) }
    if (action.gesture.lands) return
    const cost = (other: Action): number =>
        distance(other.spot, action.spot) + (target.time - other.end) / 4
    const fingers = scene.fingersBefore(target, seconds).map((planned) => planned.action)
    for (const { track } of fingers.sort((a, b) => cost(a) - cost(b)).slice(0, borrowing.fingers))
        yield { ...action, track }
}

/** The same action with the finger coming or going at other times. */
export function* otherManners(target: Target, action: Action): Generator<Action> {
    const { lands, finish } = action.gesture
    if (!lands) {
        for (const travel of ['early', 'late'] as const) yield { ...action, travel }
        for (const lead of [0, 0.15, 0.3]) yield { ...action, lead, track: ownTrack(target) }
    }
    if (finish !== 'lift') for (const linger of [0.01, 0.15, 0.3]) yield { ...action, linger }
}

/** The same action a little to one side, as when two hit boxes overlap. */
export function* nudged(action: Action, lengths: readonly number[]): Generator<Action> {
    for (const length of lengths) {
        for (const quarters of [0, 2, 1, 3])
            yield { ...action, spot: moved(action.spot, (quarters * Math.PI) / 2, length) }
    }
}

export const shifted = (target: Target, action: Action, seconds: number): Action => {
    const gesture = { ...action.gesture, shift: (action.gesture.shift ?? 0) + seconds }
    return { ...action, ...actionOf(target, gesture, action.spot, action.track) }
}

/** The same action a moment sooner or later, as when two notes want the same frame. */
export const hastenedOrHeld = (target: Target, action: Action): Action[] =>
    [-0.01, 0.01, -0.02, 0.02, -0.035].map((seconds) => shifted(target, action, seconds))
