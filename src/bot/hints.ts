import type { Action } from './gestures/action.ts'
import { gestureKey } from './gestures/gestures.ts'
import { noSolution, type Solution, type SolvedNote } from './solution.ts'
import { distance } from './spots.ts'
import type { Target } from './survey/target.ts'

type Hint = Pick<SolvedNote, 'action' | 'isAimedByEye'> & {
    wasPerfect: boolean
    /** The index of the note at which its finger landed. */
    landedAt: number
}

/** What an earlier solution of the level, made under other conditions, did about each note. */
export class Hints {
    /** The aspect that the hints' spots are for. */
    readonly aspect: number
    readonly #hints = new Map<number, Hint>()
    /** The kinds of note for which a hint has been wrong. */
    readonly #doubted = new Set<string>()

    constructor({ notes, screen }: Solution = noSolution) {
        this.aspect = screen.aspect
        const landings = new Map<number | undefined, number>()
        for (const { index, action, isAimedByEye, judged, touches } of notes) {
            const landedAt = landings.get(touches[0]) ?? index
            if (action) landings.set(touches[0], landedAt)
            const wasPerfect = judged?.judgment === 'perfect'
            this.#hints.set(index, { action, isAimedByEye, wasPerfect, landedAt })
        }
    }

    of({ index }: Target): Hint | undefined {
        return this.#hints.get(index)
    }

    /** Gives a note's hint, unless that of a like note has been wrong. */
    trusted(target: Target): Hint | undefined {
        return this.#doubted.has(this.#kindOf(target)) ? undefined : this.of(target)
    }

    /** Stops trusting the hints for notes like this one, if it took another gesture or place. */
    compare(target: Target, found: Action | undefined): void {
        const hint = this.of(target)
        if (!hint?.action || !found) return
        const isMoved = !hint.isAimedByEye && distance(hint.action.spot, found.spot) > 0
        if (isMoved || gestureKey(hint.action.gesture) !== gestureKey(found.gesture))
            this.#doubted.add(this.#kindOf(target))
    }

    #kindOf(target: Target): string {
        const gesture = this.of(target)?.action?.gesture
        return `${target.archetype}\n${gesture && gestureKey(gesture)}`
    }
}
