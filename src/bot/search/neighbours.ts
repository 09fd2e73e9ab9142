import type { Note } from '../../runtime/scoring/result.ts'
import { actionOf, withoutLanding, type Action, type Edit } from '../gestures/action.ts'
import { usualGestures } from '../gestures/gestures.ts'
import { distance, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { SearchState } from './state.ts'
import { soonerOrLater, nearby, nudged, otherFingers, otherApproaches } from './variations.ts'

const mostNeighbours = 6

/** In choosing the nearest neighbours, one second counts as much as this many screen units. */
const unitsPerSecond = 10

type Variations = (
    state: SearchState,
    target: Target,
    action: Action,
) => Iterable<Action | undefined>

/** These are tried in order, from the smallest change to the largest. */
const rounds: readonly Variations[] = [
    (_, target, action) => [undefined, ...otherApproaches(target, action)],
    (state, target, action) => [
        ...otherFingers(state, target, action, nearby),
        ...otherFingers(state, target, withoutLanding(action), nearby),
        ...nudged(action, [0.15]),
    ],
    (_, target, action) => [...nudged(action, [0.3, 0.5]), ...soonerOrLater(target, action)],
    (_, target, { spot, finger }) =>
        usualGestures(target).map((gesture) => actionOf(target, gesture, spot, finger)),
]

/** Proposes edits to nearby notes, whose fingers may have spoilt this one. `note` is its judgment. */
export function* neighbourEdits(
    state: SearchState,
    target: Target,
    spot: Spot,
    note: Note | undefined,
): Generator<Edit, void> {
    const when = Math.min(target.time, (note?.time ?? Infinity) - state.screen.inputOffset)
    const cost = (action: Action): number =>
        Math.abs(action.time - when) * unitsPerSecond + distance(action.spot, spot)
    const neighbours = state
        .plannedIn(when - nearby, target.time + nearby, target)
        .sort((a, b) => cost(a.action) - cost(b.action))
        .slice(0, mostNeighbours)
    // A finger on its way between two distant notes may be passing through.
    const passing = state.passingAt(when).filter((planned) => planned.target !== target)
    for (const variationsOf of rounds) {
        for (const { target: other, action } of [...neighbours, ...passing])
            for (const variation of variationsOf(state, other, action)) yield [other, variation]
    }
}
