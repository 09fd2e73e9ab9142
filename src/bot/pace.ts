/** A few milliseconds of a heavy engine. */
const stepsPerBreath = 64

export type PaceOptions = { breathe?: () => Promise<void> | void; signal?: AbortSignal }

/** Counts the frames that the bot runs, which is its only measure of work, and pauses among them. */
export class Pace {
    steps = 0
    readonly #options: PaceOptions

    constructor(options: PaceOptions) {
        this.#options = options
    }

    /** Counts a frame, and tells whether it is time to `breathe`. */
    count(): boolean {
        return ++this.steps % stepsPerBreath === 0
    }

    readonly breathe = async (): Promise<void> => {
        await this.#options.breathe?.()
        this.#options.signal?.throwIfAborted()
    }
}
