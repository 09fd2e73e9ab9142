import type { Target } from '../survey/target.ts'
import type { Budget, Purpose } from './budget.ts'
import { guess } from './guess.ts'
import { dropNeedlessTap } from './needless-tap.ts'
import { repair, type Search } from './repair.ts'
import type { SearchState } from './state.ts'

/** Notes are guessed this many seconds ahead, so that each is tried with its neighbours' touches. */
const lookahead = 1

export type Phase = Search & { budget: Budget; onNote: (done: number) => void }

const purposeOf = (
    { history, hints }: SearchState,
    target: Target,
    isPerfect: boolean,
): Purpose => {
    const hint = hints.of(target)
    if (hint && !hint.wasPerfect) return 'failedBefore'
    if (isPerfect && (hint || history.hasHitArchetype(target))) return 'timing'
    if (hint) return 'hitBefore'
    if (!history.hasHitArchetype(target)) return 'newArchetype'
    return history.isNewKind(target) ? 'newKind' : 'knownKind'
}

/** Searches for a better action if a note needs one. Returns whether it searched. */
const repairIfNeeded = async (
    phase: Phase,
    target: Target,
    mustBeOnTime: boolean,
): Promise<boolean> => {
    const { state, evaluator, budget } = phase
    if (!target.isCounted) return false
    const { isHit, isPerfect } = await evaluator.statusOf(target)
    if (mustBeOnTime ? isHit : isPerfect) return false
    const purpose = purposeOf(state, target, isPerfect)
    await budget.spend(target, purpose, (hasMore) => repair(phase, target, hasMore))
    return true
}

/** Goes through the level, guessing each note from those before it and repairing what fails. */
export const draft = async (phase: Phase): Promise<void> => {
    const { state, evaluator, follower, budget } = phase
    const { targets, history } = state
    const guessed = new Set<Target>()
    const guessAt = async (target: Target): Promise<void> => {
        evaluator.commit([target, await follower.complete(target, guess(state, target))])
        guessed.add(target)
    }
    const adviceFor = (target: Target): string =>
        JSON.stringify([
            history.gesturesFor(target)[0],
            history.hitSpots.spotFor(target),
            state.hints.trusted(target),
        ])

    let ahead = 0
    for (const [done, target] of targets.entries()) {
        for (; (targets[ahead]?.time ?? Infinity) <= target.time + lookahead; ahead++) {
            const coming = targets[ahead]!
            // The next note of a chain may be far off, and its finger must stay down until then.
            for (const one of [coming, coming.next, coming.follower])
                if (one && !guessed.has(one)) await guessAt(one)
        }
        guessed.delete(target)
        const wasRepaired = await repairIfNeeded(phase, target, true)
        const isUntried =
            target.isCounted && history.isNewKind(target) && !state.hints.trusted(target)
        const wasTapDropped = isUntried && (await dropNeedlessTap(phase, target))
        const { note, isPerfect } = await evaluator.statusOf(target)
        if (note && isPerfect && target.isCounted) {
            budget.earn()
            const alike =
                wasRepaired || wasTapDropped
                    ? [...guessed].filter(({ archetype }) => archetype === target.archetype)
                    : []
            const before = alike.map(adviceFor)
            if (wasRepaired) state.hints.compare(target, state.plan.actionOf(target))
            history.learn(target, state.plan.actionOf(target), note.time - state.screen.inputOffset)
            for (const [i, other] of alike.entries())
                if (adviceFor(other) !== before[i]) await guessAt(other)
        }
        phase.onNote(done + 1)
    }
}

/** Goes through the level again with all that was learnt, and repairs each imperfect note. */
export const revise = async (phase: Phase): Promise<void> => {
    for (const [done, target] of phase.state.targets.entries()) {
        await repairIfNeeded(phase, target, false)
        phase.onNote(done + 1)
    }
}
