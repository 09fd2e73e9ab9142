import type { Action, Edit } from '../gestures/action.ts'
import { plus, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import { Candidates } from './candidates.ts'
import { centred } from './centre.ts'
import { isClean, type Evaluation, type Evaluator } from './evaluator.ts'
import type { Follower } from './follower.ts'
import type { SearchState } from './state.ts'

export type Search = { state: SearchState; evaluator: Evaluator; follower: Follower }

type Evaluated = { edit: Edit; evaluation: Evaluation }

/** How many candidates to try for a note that is Perfect already, but not on time. */
const triesForTiming = 100

/** How many more candidates to try for a clean hit, once one is Perfect but has a flaw. */
const extraTries = 32

/** A note gets several rounds, since one edit may only make the next one possible. */
const rounds = 3

/** Gains below this are noise. */
const leastGain = 1e-3

/** A spot is on the judgment line if its height is within this distance of some note's. */
const onLine = 0.02

/** Finds the edit that gains most, and the first that hits the note but harms just one other. */
const findBestEdit = async (
    { state, evaluator, follower }: Search,
    target: Target,
    hasMore: () => boolean,
    isTradeEnough = false,
): Promise<{ best?: Evaluated; trade?: Evaluated }> => {
    const { note, isPerfect } = await evaluator.statusOf(target)
    const candidates = new Candidates(state, follower, target, note).all()
    const tried = new Map<string, Evaluation>()
    let best: Evaluated | undefined
    let trade: Evaluated | undefined
    let triesLeft = isPerfect ? triesForTiming : extraTries
    for (let next = await candidates.next(); !next.done;) {
        const edit = next.value
        const key = JSON.stringify([edit[0].index, edit[1]])
        const evaluation =
            tried.get(key) ??
            (await evaluator.evaluate(target, edit, state.history.delayFor(target)))
        if (isClean(evaluation)) return { best: { edit, evaluation } }
        if (evaluation.gain > (best?.evaluation.gain ?? 0) + leastGain) best = { edit, evaluation }
        if (evaluation.isHit && evaluation.harmed.length === 1) trade ??= { edit, evaluation }
        if (isPerfect || best?.evaluation.note?.judgment === 'perfect' || (trade && isTradeEnough))
            triesLeft--
        tried.set(key, evaluation)
        if (triesLeft <= 0 || !hasMore()) break
        next = await candidates.next(evaluation)
    }
    return { best, trade }
}

/** Takes a finger from another note, provided that the other can then be hit some other way. */
const makeTrade = async (search: Search, { edit, evaluation }: Evaluated): Promise<boolean> => {
    const { state, evaluator } = search
    const undo: Edit = [edit[0], state.plan.actionOf(edit[0])]
    evaluator.commit(edit)
    let triesLeft = extraTries
    const { best } = await findBestEdit(search, evaluation.harmed[0]!, () => triesLeft-- > 0)
    const isMade = best !== undefined && isClean(best.evaluation)
    evaluator.commit(isMade ? best.edit : undo)
    return isMade
}

/** A spot that was found by scanning may lie at the very edge of the hit box, and needs centring. */
const wasFoundByScanning = (
    [edited, action]: Edit,
    target: Target,
    expected: Spot | undefined,
): boolean =>
    edited === target &&
    action !== undefined &&
    action.path === undefined &&
    action.spot !== expected &&
    !target.spots.includes(action.spot)

/** Two fingers may hit a note only because one of them does. Gives the edit that is kept. */
const dropNeedlessFinger = async ({ evaluator }: Search, edit: Edit): Promise<Edit> => {
    const [target, action] = edit
    if (!action?.fingers) return edit
    const gesture = { ...action.gesture, twoFingers: undefined, isOpposed: undefined }
    for (const offset of action.fingers) {
        const single: Edit = [
            target,
            { ...action, gesture, fingers: undefined, spot: plus(action.spot, offset) },
        ]
        if (!isClean(await evaluator.evaluate(target, single))) continue
        evaluator.commit(single)
        return single
    }
    return edit
}

const centre = async ({ state, evaluator }: Search, target: Target): Promise<void> => {
    const works = async (action: Action): Promise<boolean> =>
        isClean(await evaluator.evaluate(target, [target, action], state.history.delayFor(target)))
    const action = state.plan.actionOf(target)!
    // Lanes are often far taller than they look, so a spot among the notes keeps its height.
    const isOnLine = state.judgmentLine.some(({ y }) => Math.abs(y - action.spot.y) < onLine)
    const angles = isOnLine ? [0] : [0, Math.PI / 2]
    evaluator.commit([target, await centred(action, angles, state.screen.aspect, works)])
}

/** Edits the plan to hit a note, or to come as near as it can. Returns whether it now hits. */
export const repair = async (
    search: Search,
    target: Target,
    hasMore: () => boolean,
): Promise<boolean> => {
    const { state, evaluator } = search
    const expected = state.history.hitSpots.spotFor(target)
    for (let round = 0; round < rounds && hasMore(); round++) {
        const { best, trade } = await findBestEdit(search, target, hasMore, round === 0)
        if (trade && !best?.evaluation.isHit && (await makeTrade(search, trade))) return true
        // The first round stops early for a trade, and the next goes on if that came to nothing.
        if (!best && trade && round === 0) continue
        if (!best) break
        evaluator.commit(best.edit)
        if (!(await evaluator.statusOf(target)).isHit) continue
        const edit =
            best.edit[0] === target ? await dropNeedlessFinger(search, best.edit) : best.edit
        if (wasFoundByScanning(edit, target, expected)) await centre(search, target)
        return true
    }
    return false
}
