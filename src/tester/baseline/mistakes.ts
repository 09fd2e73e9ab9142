import type { Stretch } from '../../driver/stretches.ts'
import type { ScriptedTouch, TouchPoint, TouchScript } from '../../replay/touch-script.ts'
import { seededRandom } from '../../runtime/random.ts'

/** Gives a number between two others. */
type Between = (min: number, max: number) => number

/** Turns a touch into those that a person made in its place. */
type Mistake = (touch: ScriptedTouch, between: Between) => ScriptedTouch[]

/** In seconds. The range reaches from inside any Perfect window to outside most Good ones. */
const errors = { least: 0.02, most: 0.18 }
/** A touch that lasts this many seconds is a hold. */
const shortestHold = 0.15

const moved = ({ points }: ScriptedTouch, by: Partial<TouchPoint>): ScriptedTouch => {
    const { t: dt = 0, x: dx = 0, y: dy = 0 } = by
    return { points: points.map(({ t, x, y }) => ({ t: t + dt, x: x + dx, y: y + dy })) }
}

/** Cuts a touch at a time inside it, into the part before and the part after. */
const split = ({ points }: ScriptedTouch, t: number): [ScriptedTouch, ScriptedTouch] => {
    const next = points.findIndex((point) => point.t > t)
    const [from, to] = [points[next - 1]!, points[next]!]
    const share = (t - from.t) / (to.t - from.t)
    const cut = { t, x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
    return [{ points: [...points.slice(0, next), cut] }, { points: [cut, ...points.slice(next)] }]
}

/** A mistake in the middle of a hold. Any shorter touch is left as it is. */
const inHolds =
    (
        alter: (before: ScriptedTouch, after: ScriptedTouch, between: Between) => ScriptedTouch[],
    ): Mistake =>
    (touch, between) => {
        const [start, end] = [touch.points[0]!.t, touch.points.at(-1)!.t]
        if (end - start < shortestHold) return [touch]
        return alter(...split(touch, start + (end - start) * between(0.15, 0.9)), between)
    }

const sideways = (between: Between): number => between(0.05, 0.6) * Math.sign(between(-1, 1))

export const mistakes = {
    early: (touch, between) => [moved(touch, { t: -between(errors.least, errors.most) })],
    late: (touch, between) => [moved(touch, { t: between(errors.least, errors.most) })],
    missed: () => [],
    aside: (touch, between) => [moved(touch, { x: sideways(between), y: between(-0.2, 0.4) })],
    /** The finger is down long before its time, so that it makes no tap. */
    resting: ({ points }, between) => [
        { points: [{ ...points[0]!, t: points[0]!.t - between(0.2, 0.5) }, ...points] },
    ],
    overheld: ({ points }, between) => [
        { points: [...points, { ...points.at(-1)!, t: points.at(-1)!.t + between(0.05, 0.4) }] },
    ],
    released: inHolds((before) => [before]),
    /** The finger lifts, and lands again a moment later. */
    interrupted: inHolds((before, after, between) => {
        const [start, end] = [after.points[0]!.t, after.points.at(-1)!.t]
        return [before, split(after, start + (end - start) * between(0.1, 0.6))[1]]
    }),
    /** The finger stays down, and slips to one side. */
    slipped: inHolds((before, after, between) => [
        { points: [...before.points, ...moved(after, { x: sideways(between), t: 0.02 }).points] },
    ]),
} satisfies Record<string, Mistake>

const none: Mistake = (touch) => [touch]
const choices: Mistake[] = [none, none, none, none, ...Object.values(mistakes)]

/** Makes any one of the mistakes, or none. */
export const anyMistake: Mistake = (touch, between) =>
    choices[Math.floor(between(0, choices.length))]!(touch, between)

export const withMistake = (script: TouchScript, mistake: Mistake, seed: number): TouchScript => {
    const random = seededRandom(seed)
    const between: Between = (min, max) => min + random() * (max - min)
    return { ...script, touches: script.touches.flatMap((touch) => mistake(touch, between)) }
}

/** Keeps only the touches that reach into the stretches, and only the digits that matter. */
export const trimmed = (script: TouchScript, stretches?: readonly Stretch[]): TouchScript => {
    const round = (value: number): number => Math.round(value * 1e5) / 1e5 + 0
    const matters = ({ points }: ScriptedTouch): boolean =>
        stretches?.some(({ from, to }) => points.at(-1)!.t >= from && points[0]!.t <= to) ?? true
    const touches = script.touches.filter(matters).map(({ points }) => ({
        points: points.map(({ t, x, y }) => ({ t: round(t), x: round(x), y: round(y) })),
    }))
    return { ...script, touches }
}
