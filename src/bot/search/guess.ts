import { actionOf, ownTrack, rest, tap, type Action, type Gesture } from '../gestures/action.ts'
import type { Planned, Scene } from './scene.ts'
import { distance, type Spot } from '../gestures/spots.ts'
import type { Target } from '../survey/target.ts'

/** A finger drags on to a note that needs no tap, if that is this soon and this near. */
const drag = { seconds: 0.25, distance: 0.7 }

/** No finger covers this distance in this time. */
const leap = { seconds: 0.005, distance: 0.3 }

const isRest = ({ lands, finish }: Gesture): boolean => !lands && finish === 'stay'

/** A leader may need no touch of its own, when another finger happens to hit it. */
const leadingAction = ({ plan }: Scene, first: Target): Action | undefined => {
    let leader = first
    while (!plan.actionOf(leader) && leader.leader) leader = leader.leader
    return plan.actionOf(leader)
}

/** The track of the finger best placed to play a note. */
const trackFor = (scene: Scene, target: Target, gesture: Gesture, spot: Spot): number => {
    const { leader, next, family, time } = target
    if (gesture.lands) return ownTrack(target)

    const canReach = (action: Action): boolean =>
        time - action.end > leap.seconds || distance(action.spot, spot) < leap.distance
    const nearest = (isFit: (finger: Planned) => boolean): number => {
        const [action] = scene
            .fingersBefore(target, drag.seconds)
            .flatMap((finger) => (isFit(finger) && canReach(finger.action) ? finger.action : []))
            .sort((a, b) => distance(a.spot, spot) - distance(b.spot, spot))
        return action?.track ?? ownTrack(target)
    }
    if (leader) {
        const leading = leadingAction(scene, leader)
        // A family that branches takes a finger for each branch.
        return leading && canReach(leading)
            ? leading.track
            : nearest((finger) => finger.target.family === family)
    }
    if (next || !isRest(gesture)) return ownTrack(target)
    return nearest(
        ({ target: other, action }) =>
            !other.next && isRest(action.gesture) && distance(action.spot, spot) < drag.distance,
    )
}

export const likeliestGesture = ({ lessons }: Scene, target: Target): Gesture =>
    lessons.gesturesFor(target)[0] ?? (target.leader ? rest : tap)

/** A gesture at a spot, by the finger best placed for it. */
export const actionFor = (scene: Scene, target: Target, gesture: Gesture, spot: Spot): Action =>
    actionOf(target, gesture, spot, trackFor(scene, target, gesture, spot))

/** The likeliest action for a note, untried. */
export const guess = (scene: Scene, target: Target): Action | undefined => {
    const spot = scene.lessons.places.spotFor(target)
    if (target.isHazard || !spot) return undefined
    return actionFor(scene, target, likeliestGesture(scene, target), spot)
}
