import type { Observer } from '../../driver/driver.ts'

export type Timing = { prepareMs: number; framesMs: number; frameP99Ms: number; frameMaxMs: number }

const rounded = (ms: number): number => Math.round(ms * 1e4) / 1e4

/** Times preparation, which begins when this is made, and each frame. It must be the last observer. */
export class FrameTimer implements Observer {
    readonly #frameMs: number[] = []
    #began = performance.now()
    #prepareMs: number | undefined

    get frames(): number {
        return this.#frameMs.length
    }

    get timing(): Timing {
        const sorted = Float64Array.from(this.#frameMs).sort()
        return {
            prepareMs: rounded(this.#prepareMs ?? performance.now() - this.#began),
            framesMs: rounded(sorted.reduce((sum, ms) => sum + ms, 0)),
            frameP99Ms: rounded(sorted[Math.floor(sorted.length * 0.99)] ?? 0),
            frameMaxMs: rounded(sorted.at(-1) ?? 0),
        }
    }

    onStart(): void {
        this.#prepareMs = performance.now() - this.#began
    }

    beforeFrame(): void {
        this.#began = performance.now()
    }

    afterFrame(): void {
        this.#frameMs.push(performance.now() - this.#began)
    }
}
