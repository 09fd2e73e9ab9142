import type { Driver } from '../driver/driver.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Session } from '../runtime/session.ts'

/** This many frames take a heavy engine a few milliseconds. */
const framesPerYield = 64

type RunnerOptions = { yieldControl?: () => Promise<void> | void; signal?: AbortSignal }

/**
 * Runs frames for the bot and counts them, since the budget is measured in frames. It calls
 * `yieldControl` at intervals, so that the page stays responsive and the search can be aborted.
 */
export class FrameRunner {
    frameCount = 0
    readonly #options: RunnerOptions

    constructor(options: RunnerOptions) {
        this.#options = options
    }

    /** Steps a driver until `shouldContinue`, which is called once before each frame, is false. */
    async run<S extends Session>(driver: Driver<S>, shouldContinue: () => boolean): Promise<void> {
        while (shouldContinue()) {
            driver.step()
            if (++this.frameCount % framesPerYield === 0) await this.yieldControl()
        }
    }

    /** Runs one frame at any time. */
    async step<S extends Session>(driver: Driver<S>, time: number): Promise<Frame> {
        if (++this.frameCount % framesPerYield === 0) await this.yieldControl()
        return driver.step(time)
    }

    readonly yieldControl = async (): Promise<void> => {
        await this.#options.yieldControl?.()
        this.#options.signal?.throwIfAborted()
    }
}
