import type { ReplayConfiguration, ReplayData } from '@sonolus/core'
import type { InputLog } from './input-log.ts'

/** The official two parts, which can be watched, and our log, which reruns the play. */
export type Replay = { data: ReplayData; configuration: ReplayConfiguration; log?: InputLog }

/** The format holds JSON numbers, which are finite. */
export const storable = (value: number): number =>
    Number.isNaN(value) ? 0 : Math.max(-largestFloat, Math.min(largestFloat, value))

const largestFloat = 3.4028234663852886e38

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
