import { actionOf, ownFinger, type Action } from '../gestures/action.ts'
import { rest, tap, type Gesture } from '../gestures/gestures.ts'
import { distance, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Planned, SearchState } from './state.ts'

/** A finger is dragged on to a note that needs no tap, if the note is this soon and this near. */
const drag = { seconds: 0.25, distance: 0.7 }

/** A finger is never asked to cover this distance in this time. */
const leap = { seconds: 0.005, distance: 0.3 }

const isRest = ({ lands, finish }: Gesture): boolean => !lands && finish === 'stay'

/** Finds the nearest leader's action. A leader has none if another finger happens to hit it. */
const leadingAction = ({ plan }: SearchState, first: Target): Action | undefined => {
    let leader = first
    while (!plan.actionOf(leader) && leader.leader) leader = leader.leader
    return plan.actionOf(leader)
}

/** Chooses the finger that is best placed to play a note. */
const fingerFor = (state: SearchState, target: Target, gesture: Gesture, spot: Spot): number => {
    const { leader, next, chain, time } = target
    if (gesture.lands) return ownFinger(target)

    const canReach = (action: Action): boolean =>
        time - action.end > leap.seconds || distance(action.spot, spot) < leap.distance
    const nearest = (isFit: (planned: Planned) => boolean): number => {
        const [action] = state
            .fingersBefore(target, drag.seconds)
            .flatMap((planned) =>
                isFit(planned) && canReach(planned.action) ? planned.action : [],
            )
            .sort((a, b) => distance(a.spot, spot) - distance(b.spot, spot))
        return action?.finger ?? ownFinger(target)
    }
    if (leader) {
        const leading = leadingAction(state, leader)
        // A chain that branches takes a finger for each branch.
        return leading && canReach(leading)
            ? leading.finger
            : nearest((planned) => planned.target.chain === chain)
    }
    if (next || !isRest(gesture)) return ownFinger(target)
    return nearest(
        ({ target: other, action }) =>
            !other.next && isRest(action.gesture) && distance(action.spot, spot) < drag.distance,
    )
}

export const likeliestGesture = ({ history }: SearchState, target: Target): Gesture =>
    history.gesturesFor(target)[0] ?? (target.leader ? rest : tap)

/** Makes the action for a gesture at a spot, with the finger that is best placed for it. */
export const actionFor = (
    state: SearchState,
    target: Target,
    gesture: Gesture,
    spot: Spot,
): Action => actionOf(target, gesture, spot, fingerFor(state, target, gesture, spot))

/** Repeats what an earlier solution did, at the time and the place that the note has now. */
const hinted = (state: SearchState, target: Target, action: Action): Action => {
    const spot =
        (state.hints.of(target)?.isAimedByEye && state.history.hitSpots.spotFor(target)) ||
        action.spot
    return { ...action, path: undefined, ...actionOf(target, action.gesture, spot, action.finger) }
}

/** Gives the likeliest action for a note, without trying it. */
export const guess = (state: SearchState, target: Target): Action | undefined => {
    const hint = state.hints.trusted(target)
    if (hint?.action) return hinted(state, target, hint.action)
    const spot = state.history.hitSpots.spotFor(target)
    if (target.isHazard || !spot) return undefined
    return actionFor(state, target, likeliestGesture(state, target), spot)
}
