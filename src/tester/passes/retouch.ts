// Ways to change the bot's touches, so that they are no longer tuned to the engine.
import { humanise } from '../../bot/human.ts'
import type { ScriptedTouch, TouchScript } from '../../replay/touch-script.ts'
import { seededRandom } from '../../runtime/random.ts'

/** A touch that is shorter than this many seconds is one gesture, such as a flick. */
const longestGesture = 0.25

/** A gesture is shrunk to between all of its length and this share of it. */
const smallestShare = 1 / 16

/** The share of touches that a stray tap follows, on the other side of the stage. */
const strayRate = 0.2

const eachTouch = (
    script: TouchScript,
    change: (points: ScriptedTouch['points']) => ScriptedTouch['points'],
): TouchScript => ({
    ...script,
    touches: script.touches.map(({ points }) => ({ points: change(points) })),
})

/** Early and late by enough to reach both ends of most windows. */
export const mistimed = (script: TouchScript, seed: number): TouchScript =>
    humanise(script, { seed, spread: 0.07, missRate: 0 })

/** Lifts a finger at a share of its time. */
const cutShort = ({ points }: ScriptedTouch, share: number): ScriptedTouch => {
    const t = points[0]!.t + share * (points.at(-1)!.t - points[0]!.t)
    const next = points.findIndex((point) => point.t > t)
    const [from, to] = [points[next - 1]!, points[next]!]
    const part = (t - from.t) / (to.t - from.t)
    const last = { t, x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) }
    return { points: [...points.slice(0, next), last] }
}

const isHold = ({ points }: ScriptedTouch): boolean =>
    points.at(-1)!.t - points[0]!.t > longestGesture

/** Mistimed, with many touches left out, every other hold dropped, and stray taps between the notes. */
export const careless = (script: TouchScript, seed: number): TouchScript => {
    const random = seededRandom(seed)
    let holds = 0
    const touches = humanise(script, { seed, spread: 0.03, missRate: 0.2 }).touches.map((touch) =>
        isHold(touch) && holds++ % 2 === 0 ? cutShort(touch, 0.1 + 0.4 * random()) : touch,
    )
    const strays = script.touches
        .filter(() => random() < strayRate)
        .map(({ points }): ScriptedTouch => {
            const { t, x, y } = points[0]!
            const at = { t: t + 0.2 + 0.3 * random(), x: -x, y }
            return { points: [at, { ...at, t: at.t + 0.04 }] }
        })
    return { ...script, touches: [...touches, ...strays] }
}

export const delayed = (script: TouchScript, seconds: number): TouchScript =>
    eachTouch(script, (points) => points.map((point) => ({ ...point, t: point.t + seconds })))

/** Each flick keeps its time, and goes less far and so less fast. */
export const feeble = (script: TouchScript, seed: number): TouchScript => {
    const random = seededRandom(seed)
    return eachTouch(script, (points) => {
        const start = points[0]!
        if (points.at(-1)!.t - start.t > longestGesture) return points
        const share = smallestShare ** random()
        return points.map(({ t, x, y }) => ({
            t,
            x: start.x + (x - start.x) * share,
            y: start.y + (y - start.y) * share,
        }))
    })
}
