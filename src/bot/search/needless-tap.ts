import { ownFinger, withoutLanding } from '../gestures/action.ts'
import type { Target } from '../survey/target.ts'
import { isClean } from './evaluator.ts'
import { actionFor } from './guess.ts'
import type { Search } from './repair.ts'

/** A note that needs a tap is never Perfect for a finger that landed this many seconds early. */
const longBefore = 0.2

/**
 * Replaces a note's tap by a finger that is already down, if that hits it too. A person would play
 * it so, and a needless tap may be taken by another note. Returns whether it replaced the tap.
 */
export const dropNeedlessTap = async (
    { state, evaluator }: Search,
    target: Target,
): Promise<boolean> => {
    const action = state.plan.actionOf(target)
    if (!action?.gesture.lands || action.end > action.time || action.fingers) return false

    if (state.history.needsLanding(target)) return false

    const resting = withoutLanding(action)
    const early = { ...resting, lead: longBefore, finger: ownFinger(target) }
    if (!(await evaluator.evaluate(target, [target, early])).isHit) return false

    const byNearestFinger = actionFor(state, target, resting.gesture, action.spot)
    for (const tapless of [byNearestFinger, resting, early]) {
        if (!isClean(await evaluator.evaluate(target, [target, tapless]))) continue
        evaluator.commit([target, tapless])
        return true
    }
    return false
}
