import type { ReplayConfiguration, ReplayData } from '@sonolus/core'
import type { InputLog } from './input-log.ts'

/** The two official parts are enough to watch a play. Judgeline's own log can also rerun it. */
export type Replay = { data: ReplayData; configuration: ReplayConfiguration; log?: InputLog }

const largestFloat = 3.4028234663852886e38

/** Makes a number finite, because the format is JSON. */
export const storable = (value: number): number =>
    Number.isNaN(value) ? 0 : Math.max(-largestFloat, Math.min(largestFloat, value))

/** Each delta is taken from the sum that a reader will have, so that errors do not add up. */
export const toDeltas = (values: readonly number[]): number[] => {
    let sum = 0
    return values.map((value, i) => {
        const delta = i > 0 && value === values[i - 1] ? 0 : storable(value) - sum
        sum += delta
        return delta
    })
}

export const fromDeltas = (deltas: readonly number[]): number[] => {
    let sum = 0
    return deltas.map((delta) => (sum += delta))
}

/**
 * The 32-bit floats of a stream. Our own deltas are exact, so each of their sums is such a float.
 * Any others were rounded by a writer that works in 32 bits, and only summing them in 32 bits too
 * brings a 0 back as 0.
 */
export const floatsFromDeltas = (deltas: readonly number[]): number[] => {
    const exact = fromDeltas(deltas)
    if (exact.every((value) => value === Math.fround(value))) return exact
    let sum = 0
    return deltas.map((delta) => (sum = Math.fround(sum + Math.fround(delta))))
}
