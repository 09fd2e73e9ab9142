import { actionOf, ownFinger, type Action } from '../gestures/action.ts'
import { continuingGestures, twoFingerGestures } from '../gestures/gestures.ts'
import { distance, moved, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { SearchState } from './state.ts'

/** The fingers of other notes may help or hinder a note within this many seconds of it. */
export const nearby = 0.3

/** How far back to look for a finger that could have stayed down, and how many to try. */
const borrowing = { seconds: 12, fingers: 6 }

/** Yields the same action for the note's own finger, then for fingers that were down before. */
export function* otherFingers(
    state: SearchState,
    target: Target,
    action: Action,
    seconds = borrowing.seconds,
): Generator<Action> {
    yield { ...action, finger: ownFinger(target) }
    if (action.gesture.lands) return
    const cost = (other: Action): number =>
        distance(other.spot, action.spot) + (target.time - other.end) / 4
    const fingers = state.fingersBefore(target, seconds).map((planned) => planned.action)
    for (const { finger } of fingers.sort((a, b) => cost(a) - cost(b)).slice(0, borrowing.fingers))
        yield { ...action, finger }
}

/** Yields the same action with the finger arriving or leaving at other times. */
export function* otherApproaches(target: Target, action: Action): Generator<Action> {
    const { lands, finish } = action.gesture
    if (!lands) {
        for (const travel of ['early', 'late'] as const) yield { ...action, travel }
        for (const lead of [0, 0.15, 0.3]) yield { ...action, lead, finger: ownFinger(target) }
    }
    if (finish !== 'lift') for (const linger of [0.01, 0.15, 0.3]) yield { ...action, linger }
}

/** Yields the same action a little to each side, which helps where two hit boxes overlap. */
export function* nudged(action: Action, lengths: readonly number[]): Generator<Action> {
    for (const length of lengths) {
        for (const quarters of [0, 2, 1, 3])
            yield { ...action, spot: moved(action.spot, (quarters * Math.PI) / 2, length) }
    }
}

export const shifted = (target: Target, action: Action, seconds: number): Action => {
    const gesture = { ...action.gesture, shift: (action.gesture.shift ?? 0) + seconds }
    return { ...action, ...actionOf(target, gesture, action.spot, action.finger) }
}

/** Gives the same action a little sooner or later, which helps where two notes share a frame. */
export const soonerOrLater = (target: Target, action: Action): Action[] =>
    [-0.01, 0.01, -0.02, 0.02, -0.035].map((seconds) => shifted(target, action, seconds))

/** Gives a note's hint as it would be on a stage that is flipped, or on a screen of this width. */
export const hintVariations = (
    { hints, screen }: SearchState,
    target: Target,
    base: Action,
): Action[] => {
    const hint = hints.of(target)
    if (!hint?.action) return []
    const {
        spot,
        gesture: { angle },
    } = hint.action
    const angles = angle === undefined ? [angle] : [angle, Math.PI - angle, -angle]
    const stretch = screen.aspect / hints.aspect
    const spots = hint.isAimedByEye
        ? [base.spot]
        : [1, -1, stretch, -stretch].map((scale) => ({ x: spot.x * scale, y: spot.y }))
    return spots.flatMap((each) =>
        angles.map((turned) => ({
            ...base,
            spot: each,
            gesture: { ...base.gesture, angle: turned },
        })),
    )
}

/** Gives the ways to play a note with two fingers, first with two that are down already. */
export const withTwoFingers = (state: SearchState, target: Target, spot: Spot): Action[] => [
    ...state
        .fingersBefore(target, borrowing.seconds)
        .flatMap(
            ({
                action: {
                    gesture: { twoFingers },
                    finger,
                },
            }) =>
                twoFingers
                    ? continuingGestures.map((gesture) =>
                          actionOf(target, { ...gesture, twoFingers }, spot, finger),
                      )
                    : [],
        )
        .slice(-2 * continuingGestures.length),
    ...twoFingerGestures.map((gesture) => actionOf(target, gesture, spot, ownFinger(target))),
]
