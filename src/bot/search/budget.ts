import type { FrameRunner } from '../frame-runner.ts'
import type { Target } from '../survey/target.ts'

/** These count frames and not time, so that the same level always gets the same script. */
const allowance = {
    atFirst: 60_000,
    /** Each note that is hit adds this much, so that hard notes early on leave something for the rest. */
    perNote: 100,
    newArchetype: 30_000,
    /** A new archetype gets at least this, however many others have failed. */
    firstOfMany: 2_500,
    /** This is for a known archetype with other sprites or data, which may need another gesture. */
    newKind: 12_000,
    knownKind: 4_000,
    /** This is for a note that is Perfect already, but not on time. */
    timing: 600,
    /** These are for a note that the solution given as a hint made Perfect, and one that it did not. */
    hitBefore: 5_000,
    failedBefore: 300,
    /** Every search gets enough for a few candidates, however often its archetype has failed. */
    least: 40,
}

/** Of the notes whose archetype has failed so often that its share is used up, one in so many is tried. */
const hopelessPerSearch = 8

export type Purpose =
    'newArchetype' | 'newKind' | 'knownKind' | 'timing' | 'hitBefore' | 'failedBefore'

/** Bounds the search, so that a level that cannot be hit still ends soon. */
export class Budget {
    readonly #runner: FrameRunner
    /** How many searches in a row have failed, by purpose and archetype. */
    readonly #failures = new Map<string, number>()
    #framesLeft = allowance.atFirst
    /** The archetypes whose notes have all been searched in vain. */
    readonly #unhit = new Set<string>()
    #hopeless = 0

    constructor(runner: FrameRunner) {
        this.#runner = runner
    }

    earn(): void {
        this.#framesLeft += allowance.perNote
    }

    /** Runs a search, which must stop once `hasMore` is false, and tell whether it succeeded. */
    async spend(
        { archetype }: Target,
        purpose: Purpose,
        search: (hasMore: () => boolean) => Promise<boolean>,
    ): Promise<void> {
        const key = `${purpose} ${archetype}`
        const failures = this.#failures.get(key) ?? 0
        const isNew = purpose === 'newArchetype' || purpose === 'hitBefore'
        const share = Math.min(
            isNew ? this.#shareForNew(purpose, failures) : allowance[purpose] / (1 + failures) ** 2,
            this.#framesLeft / 2,
        )
        if (failures > 0 && share < allowance.least && ++this.#hopeless % hopelessPerSearch !== 0)
            return

        const start = this.#runner.frameCount
        const limit = start + Math.max(allowance.least, share)
        const succeeded = await search(() => this.#runner.frameCount < limit)
        this.#framesLeft -= this.#runner.frameCount - start
        this.#failures.set(key, succeeded ? 0 : failures + 1)
        if (succeeded) this.#unhit.delete(archetype)
        else if (isNew) this.#unhit.add(archetype)
    }

    /** One fault often spoils several archetypes, so each that has failed leaves less for the next. */
    #shareForNew(purpose: Purpose, failures: number): number {
        const share = allowance[purpose] / (1 + this.#unhit.size) ** 2
        return Math.max(share, allowance.firstOfMany) / (1 + failures) ** 2
    }
}
