import type { Driver } from '../driver/driver.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'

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

    /** Steps a driver for as long as `goesOn` says, which is asked once before each frame. */
    async run<S extends Session>(driver: Driver<S>, goesOn: () => boolean): Promise<void> {
        while (goesOn()) {
            driver.step()
            if (++this.steps % stepsPerBreath === 0) await this.breathe()
        }
    }

    /** Runs one frame at any time. */
    async step<S extends Session>(driver: Driver<S>, time: number): Promise<Frame> {
        if (++this.steps % stepsPerBreath === 0) await this.breathe()
        return driver.step(time)
    }

    readonly breathe = async (): Promise<void> => {
        await this.#options.breathe?.()
        this.#options.signal?.throwIfAborted()
    }
}
