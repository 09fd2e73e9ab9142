const sliceMs = 25

/**
 * Returns a function for long work to await between its steps. It lets the page paint every so
 * often, and throws once `signal` has aborted.
 */
export const createPageYield = (signal: AbortSignal): (() => Promise<void>) => {
    let lastYield = performance.now()
    return async () => {
        if (performance.now() - lastYield > sliceMs) {
            // A timer would be slowed to once a second in a background tab.
            await new Promise((resolve) => {
                const { port1, port2 } = new MessageChannel()
                port1.addEventListener('message', () => resolve(port1.close()))
                port1.start()
                port2.postMessage(0)
            })
            lastYield = performance.now()
        }
        signal.throwIfAborted()
    }
}
