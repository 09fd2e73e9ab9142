import type { ScriptedTouch, TouchScript } from '../../replay/touch-script.ts'
import { seededRandom } from '../../runtime/random.ts'

const landingsPerSecond = 10

/** Mashing: taps, holds, flicks and scribbles all over the screen, some in the same instant. */
export const randomTouches = (
    { from, to, aspect }: { from: number; to: number; aspect: number },
    seed: number,
): TouchScript => {
    const random = seededRandom(seed)
    const between = (min: number, max: number): number => min + random() * (max - min)
    const within = (reach: number, value: number): number =>
        Math.max(-reach, Math.min(reach, value))

    const touchAt = (t: number): ScriptedTouch => {
        const points = [{ t, x: between(-aspect, aspect), y: between(-1, 1) }]
        const move = (seconds: number, reach: number): void => {
            const last = points.at(-1)!
            points.push({
                t: last.t + seconds,
                x: within(aspect, last.x + between(-reach, reach)),
                y: within(1, last.y + between(-reach, reach)),
            })
        }
        const kind = random()
        if (kind < 0.5) move(between(0.02, 0.1), 0)
        else if (kind < 0.7) move(between(0.03, 0.1), 0.6)
        else if (kind < 0.8) move(between(0.3, 2), 0)
        else if (kind < 0.9) for (let leg = 0; leg < 4; leg++) move(between(0.1, 0.4), 1)
        // The rest lift in the instant that they land.
        return { points }
    }

    const touches: ScriptedTouch[] = []
    for (let t = from; t < to; t += random() < 0.2 ? 0 : between(0, 2.5 / landingsPerSecond))
        touches.push(touchAt(t))
    return { version: 1, touches }
}
