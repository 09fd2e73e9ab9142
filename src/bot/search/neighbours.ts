import type { Note } from '../../runtime/scoring/result.ts'
import { actionOf, type Action, type Edit } from '../gestures/action.ts'
import { usualGestures } from '../gestures/gestures.ts'
import type { Scene } from './scene.ts'
import { distance, type Spot } from '../gestures/spots.ts'
import type { Target } from '../survey/target.ts'
import { hastenedOrHeld, nearby, nudged, otherFingers, otherManners } from './variations.ts'

const mostNeighbours = 6

/** Screen units that count as much as a second, in judging which neighbour is nearest. */
const unitsPerSecond = 10

type Variations = (scene: Scene, target: Target, action: Action) => Iterable<Action | undefined>

/** From the mildest change to the boldest. */
const rounds: readonly Variations[] = [
    (_, target, action) => [undefined, ...otherManners(target, action)],
    (scene, target, action) => [
        ...otherFingers(scene, target, action, nearby),
        ...otherFingers(
            scene,
            target,
            { ...action, gesture: { ...action.gesture, lands: false } },
            nearby,
        ),
        ...nudged(action, [0.15]),
    ],
    (_, target, action) => [...nudged(action, [0.3, 0.5]), ...hastenedOrHeld(target, action)],
    (_, target, { spot, track }) =>
        usualGestures(target).map((gesture) => actionOf(target, gesture, spot, track)),
]

/** Changes to the fingers of other notes, which may have spoilt this one, now judged as `note`. */
export function* neighbourEdits(
    scene: Scene,
    target: Target,
    spot: Spot,
    note: Note | undefined,
): Generator<Edit, void> {
    const when = Math.min(target.time, (note?.time ?? Infinity) - scene.screen.inputOffset)
    const cost = (action: Action): number =>
        Math.abs(action.time - when) * unitsPerSecond + distance(action.spot, spot)
    const neighbours = scene
        .plannedIn(when - nearby, target.time + nearby, target)
        .sort((a, b) => cost(a.action) - cost(b.action))
        .slice(0, mostNeighbours)
    // A finger on its way between two distant notes may be passing through.
    const passing = scene.passingAt(when).filter((planned) => planned.target !== target)
    for (const variationsOf of rounds) {
        for (const { target: other, action } of [...neighbours, ...passing])
            for (const variation of variationsOf(scene, other, action)) yield [other, variation]
    }
}
