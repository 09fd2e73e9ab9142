import { actionOf, rest, type Action, type Gesture } from './action.ts'
import type { Scene } from './scene.ts'
import { distance, type Spot } from './spots.ts'
import type { Target } from './target.ts'

/** A finger drags on to a note that needs no tap, if that is this soon and this near. */
const drag = { seconds: 0.25, leastSeconds: 0.005, distance: 0.7 }

const isRest = ({ lands, finish }: Gesture): boolean => !lands && finish === 'stay'

/** The track of the finger best placed to play a note. */
export const trackFor = (scene: Scene, target: Target, gesture: Gesture, spot: Spot): number => {
    if (target.previous) return scene.plan.actionOf(target.previous)?.track ?? target.family
    if (target.next || !isRest(gesture) || !scene.lessons.knows(target)) return target.family
    const [nearest] = scene
        .fingersBefore(target, drag.seconds)
        .filter(
            ({ target: other, action }) =>
                !other.next &&
                isRest(action.gesture) &&
                target.time - action.end > drag.leastSeconds &&
                distance(action.spot, spot) < drag.distance,
        )
        .sort((a, b) => distance(a.action.spot, spot) - distance(b.action.spot, spot))
    return nearest?.action.track ?? target.family
}

/** The likeliest action for a note, untried. */
export const guess = (scene: Scene, target: Target): Action | undefined => {
    const spot = scene.lessons.spotFor(target)
    if (target.isHazard || !spot) return undefined
    const [gesture = rest] = scene.lessons.gesturesFor(target)
    return actionOf(target, gesture, spot, trackFor(scene, target, gesture, spot))
}
