import { ownTrack } from '../gestures/action.ts'
import { actionFor } from './guess.ts'
import type { Referee } from './referee.ts'
import type { Scene } from './scene.ts'
import type { Target } from '../survey/target.ts'

/** Seconds. No note that wants a tap is Perfect for a finger that landed this early. */
const longBefore = 0.2

/**
 * Finds out whether a note that a tap hits would take a finger that is already down. That is how
 * a person plays it, and a needless tap may be taken by another note. Tells whether it would.
 */
export const soften = async (scene: Scene, referee: Referee, target: Target): Promise<boolean> => {
    const action = scene.plan.actionOf(target)
    if (!action?.gesture.lands || action.end > action.time) return false

    const gesture = { ...action.gesture, lands: false }
    const early = { ...action, gesture, lead: longBefore, track: ownTrack(target) }
    if (!(await referee.weigh(target, [target, early])).isHit) return false

    for (const softer of [
        actionFor(scene, target, gesture, action.spot),
        { ...action, gesture },
        early,
    ]) {
        const { isHit, victims } = await referee.weigh(target, [target, softer])
        if (!isHit || victims.length > 0) continue
        referee.commit([target, softer])
        return true
    }
    return false
}
