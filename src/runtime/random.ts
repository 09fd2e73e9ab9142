/** The state after `state`, in a sequence that visits every 32-bit integer. */
export const nextState = (state: number): number => (state + 0x9e3779b9) | 0

/** Scrambles a state into [0, 1), in steps that a 32-bit float holds exactly. */
export const shareOf = (state: number): number => {
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 8) / 0x1000000
}

/** A repeatable stand-in for `Math.random`. */
export const seededRandom = (seed: number): (() => number) => {
    let state = seed | 0
    return () => shareOf((state = nextState(state)))
}
