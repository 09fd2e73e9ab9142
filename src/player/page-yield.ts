import { takeTurn } from '../content/turns.ts'

const sliceMs = 10

/**
 * Returns a function for long work to await between its steps. It lets the page paint every so
 * often, and throws once `signal` has aborted.
 */
export const createPageYield = (signal: AbortSignal): (() => Promise<void>) => {
    let lastYield = performance.now()
    return async () => {
        if (performance.now() - lastYield > sliceMs) {
            await takeTurn()
            lastYield = performance.now()
        }
        signal.throwIfAborted()
    }
}
