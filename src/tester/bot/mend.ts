import type { Action } from './action.ts'
import { centred } from './centre.ts'
import { Ideas, type Idea } from './ideas.ts'
import type { Referee, Verdict } from './referee.ts'
import type { Scene } from './scene.ts'
import type { Target } from './target.ts'

/** How many more ideas to try for a harmless hit, once there is one that costs another note. */
const secondThoughts = 24

/** One change may only clear the way for the next. */
const rounds = 3

/** Gains below this are noise. */
const leastGain = 1e-3

const bestIdea = async (
    scene: Scene,
    referee: Referee,
    target: Target,
    hasMore: () => boolean,
): Promise<Idea | undefined> => {
    const ideas = new Ideas(scene, target, (await referee.standing(target)).note).all()
    const tried = new Map<string, Verdict>()
    let best: { idea: Idea; verdict: Verdict } | undefined
    let triesLeft = secondThoughts
    for (let next = ideas.next(); !next.done && triesLeft > 0 && hasMore();) {
        const idea = next.value
        const key = JSON.stringify(idea.edits.map(([{ index }, action]) => [index, action]))
        const verdict =
            tried.get(key) ??
            (await referee.weigh(target, idea.edits, scene.lessons.delayFor(target)))
        tried.set(key, verdict)
        if (verdict.isHit && verdict.isHarmless) return idea
        if (verdict.gain > (best?.verdict.gain ?? 0) + leastGain) best = { idea, verdict }
        if (best?.verdict.isHit) triesLeft--
        next = ideas.next(verdict)
    }
    return best?.idea
}

const centre = async (scene: Scene, referee: Referee, target: Target): Promise<void> => {
    const works = async (action: Action): Promise<boolean> => {
        const verdict = await referee.weigh(
            target,
            [[target, action]],
            scene.lessons.delayFor(target),
        )
        return verdict.isHit && verdict.isHarmless
    }
    const action = scene.plan.actionOf(target)!
    // Lanes are often far taller than they look, so a spot among the notes keeps its height.
    const isOnLine = scene.landings.some(({ y }) => Math.abs(y - action.spot.y) < 0.02)
    const angles = isOnLine ? [0] : [0, Math.PI / 2]
    referee.commit([[target, await centred(action, angles, scene.screen.aspect, works)]])
}

/** Changes the plan so that it hits a note, or comes as near as it can. Tells whether it hits. */
export const mend = async (
    scene: Scene,
    referee: Referee,
    target: Target,
    hasMore: () => boolean,
): Promise<boolean> => {
    for (let round = 0; round < rounds; round++) {
        const idea = await bestIdea(scene, referee, target, hasMore)
        if (!idea) break
        referee.commit(idea.edits)
        if (!(await referee.standing(target)).isHit) continue
        if (idea.isBlind) await centre(scene, referee, target)
        return true
    }
    return false
}
