import type { Pace } from '../pace.ts'
import type { Target } from '../survey/target.ts'

/** All in frames run, so that the same level always gets the same answer. */
const allowance = {
    atFirst: 60_000,
    /** Earned with each note, so that hard notes early on leave something for the rest. */
    perNote: 100,
    stranger: 30_000,
    familiar: 4_000,
    /** For a note that is Perfect already, but not on time. */
    polish: 600,
    /** Enough for the first few ideas, however hopeless the archetype seems. */
    least: 40,
}

/** Bounds the search, so that a level that cannot be hit still ends soon. */
export class Budget {
    readonly #pace: Pace
    /** The searches in a row that failed, by purpose and archetype. */
    readonly #failures = new Map<string, number>()
    #savings = allowance.atFirst

    constructor(pace: Pace) {
        this.#pace = pace
    }

    earn(): void {
        this.#savings += allowance.perNote
    }

    /** Runs a search, which asks `hasMore` as it goes and says whether it succeeded. */
    async spend(
        { archetype }: Target,
        purpose: 'stranger' | 'familiar' | 'polish',
        search: (hasMore: () => boolean) => Promise<boolean>,
    ): Promise<void> {
        const key = `${purpose} ${archetype}`
        const failures = this.#failures.get(key) ?? 0
        const share = Math.min(allowance[purpose] / (1 + failures) ** 2, this.#savings / 2)
        const start = this.#pace.steps
        const limit = start + Math.max(allowance.least, share)
        const succeeded = await search(() => this.#pace.steps < limit)
        this.#savings -= this.#pace.steps - start
        this.#failures.set(key, succeeded ? 0 : failures + 1)
    }
}
