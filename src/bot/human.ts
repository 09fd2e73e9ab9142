import type { ScriptedTouch, TouchScript } from '../replay/touch-script.ts'
import { seededRandom } from '../runtime/random.ts'

export type HumanErrors = {
    seed: number
    /** The standard deviation of the timing error, in seconds. */
    spread: number
    /** The share of touches that are left out, from 0 to 1. */
    missRate: number
}

/** No error is larger than this many standard deviations. */
const widestError = 3

const normalFrom = (random: () => number): number => {
    const value = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
    return Math.max(-widestError, Math.min(widestError, value))
}

/** A touch shorter than this many seconds is early or late as a whole. */
const oneMovement = 0.25

/** A held finger lands with one error and lifts with another. */
const mistimed = ({ points }: ScriptedTouch, landing: number, lifting: number): ScriptedTouch => {
    const start = points[0]!.t
    const length = points.at(-1)!.t - start
    const drift = length < oneMovement ? 0 : Math.max(lifting - landing, -length / 2) / length
    return {
        points: points.map((point) => ({
            ...point,
            t: Math.round((point.t + landing + (point.t - start) * drift) * 1e6) / 1e6,
        })),
    }
}

/** Plays a script as a person might. The same seed gives the same play. */
export const humanise = (
    script: TouchScript,
    { seed, spread, missRate }: HumanErrors,
): TouchScript => {
    const random = seededRandom(seed)
    const touches = script.touches.flatMap((touch) => {
        // Both are drawn even for a dropped touch, so the miss rate does not change the timing.
        const landing = normalFrom(random) * spread
        const lifting = normalFrom(random) * spread
        return random() < missRate ? [] : mistimed(touch, landing, lifting)
    })
    return {
        version: script.version,
        touches: touches.sort((a, b) => a.points[0]!.t - b.points[0]!.t),
    }
}
