import type { Action, Edit } from '../gestures/action.ts'
import type { Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import { Candidates } from './candidates.ts'
import { centred } from './centre.ts'
import { isClean, type Evaluation, type Evaluator } from './evaluator.ts'
import type { SearchState } from './state.ts'

export type Search = { state: SearchState; evaluator: Evaluator }

type Evaluated = { edit: Edit; evaluation: Evaluation }

/** How many more candidates to try for a clean hit, once there is one that harms another note. */
const extraTries = 32

/** A note gets several rounds, since one edit may only make the next one possible. */
const rounds = 3

/** Gains below this are noise. */
const leastGain = 1e-3

/** A spot is on the judgment line if its height is within this distance of some note's. */
const onLine = 0.02

/** Finds the edit that gains most, and the first that hits the note but harms just one other. */
const findBestEdit = async (
    { state, evaluator }: Search,
    target: Target,
    hasMore: () => boolean,
): Promise<{ best?: Evaluated; trade?: Evaluated }> => {
    const candidates = new Candidates(state, target, (await evaluator.statusOf(target)).note).all()
    const tried = new Map<string, Evaluation>()
    let best: Evaluated | undefined
    let trade: Evaluated | undefined
    let triesLeft = extraTries
    for (let next = candidates.next(); !next.done && triesLeft > 0 && hasMore();) {
        const edit = next.value
        const key = JSON.stringify([edit[0].index, edit[1]])
        const evaluation =
            tried.get(key) ??
            (await evaluator.evaluate(target, edit, state.history.delayFor(target)))
        if (isClean(evaluation)) return { best: { edit, evaluation } }
        if (evaluation.gain > (best?.evaluation.gain ?? 0) + leastGain) best = { edit, evaluation }
        if (evaluation.isHit && evaluation.harmed.length === 1) trade ??= { edit, evaluation }
        if (best?.evaluation.isHit) triesLeft--
        tried.set(key, evaluation)
        next = candidates.next(evaluation)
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
    action.spot !== expected &&
    !target.spots.includes(action.spot)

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
    for (let round = 0; round < rounds; round++) {
        const { best, trade } = await findBestEdit(search, target, hasMore)
        if (trade && !best?.evaluation.isHit && (await makeTrade(search, trade))) return true
        if (!best) break
        evaluator.commit(best.edit)
        if (!(await evaluator.statusOf(target)).isHit) continue
        if (wasFoundByScanning(best.edit, target, expected)) await centre(search, target)
        return true
    }
    return false
}
