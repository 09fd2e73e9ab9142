import type { Scenario } from './scenario.ts'

/** A thinned list keeps the values of about this many items for each frame that it spans. */
const itemsPerFrame = 2

/**
 * Decides which frames of a list have their values kept. A frame with many items is followed by a
 * longer gap, so that a file grows with the length of a run, and not with how much it draws.
 */
export class Thinning {
    readonly #keepsAll: boolean
    #framesToSkip = 0

    constructor({ frames }: Scenario) {
        this.#keepsAll = frames === 'all'
    }

    /** Whether the coming frame has only its outline kept. */
    get isOutline(): boolean {
        return this.#framesToSkip > 0
    }

    /** Moves past a frame, of which the baseline has `count` items. */
    pass(count: number): void {
        if (this.isOutline) this.#framesToSkip--
        else if (!this.#keepsAll) this.#framesToSkip = Math.floor(count / itemsPerFrame)
    }
}
