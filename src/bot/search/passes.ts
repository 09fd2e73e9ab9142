import type { Budget } from './budget.ts'
import { guess } from './guess.ts'
import { mend } from './mend.ts'
import type { Referee } from './referee.ts'
import type { Scene } from './scene.ts'
import { soften } from './soften.ts'
import type { Target } from '../survey/target.ts'

/** Seconds ahead of the note in hand for which there are guesses, so that it is tried in company. */
const lookahead = 1

export type Pass = {
    scene: Scene
    referee: Referee
    budget: Budget
    onNote: (done: number) => void
}

/** Mends a note if it needs it. Tells whether it did. */
const settle = async (
    { scene, referee, budget }: Pass,
    target: Target,
    isFussy: boolean,
): Promise<boolean> => {
    const { isHit, isPerfect } = await referee.standing(target)
    if (isFussy ? isHit : isPerfect) return false
    const purpose = !scene.lessons.knows(target) ? 'stranger' : isPerfect ? 'polish' : 'familiar'
    await budget.spend(target, purpose, (hasMore) => mend({ scene, referee, hasMore }, target))
    return true
}

/** Goes through the level guessing each note from those before it, and mending what fails. */
export const draft = async (pass: Pass): Promise<void> => {
    const { scene, referee, budget } = pass
    const guessed = new Set<Target>()
    const guessAt = (target: Target): void => {
        referee.commit([target, guess(scene, target)])
        guessed.add(target)
    }
    const lessonFor = (target: Target): string =>
        JSON.stringify([scene.lessons.gesturesFor(target)[0], scene.lessons.places.spotFor(target)])

    let ahead = 0
    for (const [done, target] of scene.targets.entries()) {
        for (; (scene.targets[ahead]?.time ?? Infinity) <= target.time + lookahead; ahead++) {
            const coming = scene.targets[ahead]!
            // The next of a family may be far off, and its finger has to stay down until then.
            for (const one of [coming, coming.next, coming.follower])
                if (one && !guessed.has(one)) guessAt(one)
        }
        guessed.delete(target)
        budget.earn()
        const wasMended = await settle(pass, target, true)
        const wasSoftened = scene.lessons.isNovel(target) && (await soften(scene, referee, target))
        const { note, isPerfect } = await referee.standing(target)
        if (note && isPerfect) {
            const alike =
                wasMended || wasSoftened
                    ? [...guessed].filter(({ archetype }) => archetype === target.archetype)
                    : []
            const before = alike.map(lessonFor)
            scene.lessons.learn(target, scene.plan.actionOf(target), note)
            for (const [i, other] of alike.entries())
                if (lessonFor(other) !== before[i]) guessAt(other)
        }
        pass.onNote(done + 1)
    }
}

/** Goes through the level again with all that was learnt, mending each note that is not Perfect. */
export const revise = async (pass: Pass): Promise<void> => {
    for (const [done, target] of pass.scene.targets.entries()) {
        await settle(pass, target, false)
        pass.onNote(done + 1)
    }
}
