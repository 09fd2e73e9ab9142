import type { Action, Edit } from '../gestures/action.ts'
import { centred } from './centre.ts'
import { Ideas } from './ideas.ts'
import type { Referee, Verdict } from './referee.ts'
import type { Scene } from './scene.ts'
import type { Spot } from '../gestures/spots.ts'
import type { Target } from '../survey/target.ts'

export type Search = { scene: Scene; referee: Referee; hasMore: () => boolean }

type Weighed = { edit: Edit; verdict: Verdict }

/** How many more ideas to try for a clean hit, once there is one that costs another note. */
const secondThoughts = 32

/** One change may only clear the way for the next. */
const rounds = 3

/** Gains below this are noise. */
const leastGain = 1e-3

/** Screen units. A spot this near to the height of some note is on the judgment line. */
const onLine = 0.02

const isClean = ({ isHit, victims }: Verdict): boolean => isHit && victims.length === 0

/** Gives the edit that gains most, and the first that trades the note for just one other. */
const explore = async (
    { scene, referee, hasMore }: Search,
    target: Target,
): Promise<{ best?: Weighed; trade?: Weighed }> => {
    const ideas = new Ideas(scene, target, (await referee.standing(target)).note).all()
    const tried = new Map<string, Verdict>()
    let best: Weighed | undefined
    let trade: Weighed | undefined
    let triesLeft = secondThoughts
    for (let next = ideas.next(); !next.done && triesLeft > 0 && hasMore();) {
        const edit = next.value
        const key = JSON.stringify([edit[0].index, edit[1]])
        const verdict =
            tried.get(key) ?? (await referee.weigh(target, edit, scene.lessons.delayFor(target)))
        if (isClean(verdict)) return { best: { edit, verdict } }
        if (verdict.gain > (best?.verdict.gain ?? 0) + leastGain) best = { edit, verdict }
        if (verdict.isHit && verdict.victims.length === 1) trade ??= { edit, verdict }
        if (best?.verdict.isHit) triesLeft--
        tried.set(key, verdict)
        next = ideas.next(verdict)
    }
    return { best, trade }
}

/** Takes a finger from another note, provided that the other can then be hit some other way. */
const makeTrade = async (
    { scene, referee }: Search,
    { edit, verdict }: Weighed,
): Promise<boolean> => {
    const undo: Edit = [edit[0], scene.plan.actionOf(edit[0])]
    referee.commit(edit)
    let triesLeft = secondThoughts
    const { best } = await explore(
        { scene, referee, hasMore: () => triesLeft-- > 0 },
        verdict.victims[0]!,
    )
    const isMade = best !== undefined && isClean(best.verdict)
    referee.commit(isMade ? best.edit : undo)
    return isMade
}

/** A spot found by groping may lie at the very edge of the hit box. */
const isGroped = ([edited, action]: Edit, target: Target, expected: Spot | undefined): boolean =>
    edited === target &&
    action !== undefined &&
    action.spot !== expected &&
    !target.spots.includes(action.spot)

const centre = async ({ scene, referee }: Search, target: Target): Promise<void> => {
    const works = async (action: Action): Promise<boolean> =>
        isClean(await referee.weigh(target, [target, action], scene.lessons.delayFor(target)))
    const action = scene.plan.actionOf(target)!
    // Lanes are often far taller than they look, so a spot among the notes keeps its height.
    const isOnLine = scene.landings.some(({ y }) => Math.abs(y - action.spot.y) < onLine)
    const angles = isOnLine ? [0] : [0, Math.PI / 2]
    referee.commit([target, await centred(action, angles, scene.screen.aspect, works)])
}

/** Changes the plan so that it hits a note, or comes as near as it can. Tells whether it hits. */
export const mend = async (search: Search, target: Target): Promise<boolean> => {
    const { scene, referee } = search
    const expected = scene.lessons.places.spotFor(target)
    for (let round = 0; round < rounds; round++) {
        const { best, trade } = await explore(search, target)
        if (trade && !best?.verdict.isHit && (await makeTrade(search, trade))) return true
        if (!best) break
        referee.commit(best.edit)
        if (!(await referee.standing(target)).isHit) continue
        if (isGroped(best.edit, target, expected)) await centre(search, target)
        return true
    }
    return false
}
