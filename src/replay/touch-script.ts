import * as v from 'valibot'
import { finite, listOf, parseJson } from '../content/formats/json.ts'
import type { Finger, TouchPoint } from '../runtime/session.ts'

export type { TouchPoint }

/** A finger lands at its first point, moves in straight lines, and lifts at its last. */
export type ScriptedTouch = { points: TouchPoint[] }

/**
 * The versions differ only in velocity. In version 2 it is the finger's speed while it moves. In
 * version 1 it is the movement since the frame before, over the whole length of the frame.
 */
export type TouchScript = { version: 1 | 2; touches: ScriptedTouch[] }

export const noTouches: TouchScript = { version: 1, touches: [] }

const pointsSchema = v.pipe(
    v.array(v.object({ t: finite, x: finite, y: finite })),
    v.minLength(1, 'needs at least one point'),
    v.check(
        (points) => points.every(({ t }, i) => i === 0 || t >= points[i - 1]!.t),
        'must not go back in time',
    ),
)

const scriptSchema = v.object({
    version: v.picklist(
        [1, 2],
        'is not 1 or 2, the versions of touch scripts that this Judgeline reads',
    ),
    touches: listOf(v.object({ points: pointsSchema }), 'entities'),
})

export const parseTouchScript = (bytes: Uint8Array, label: string): TouchScript =>
    parseJson(scriptSchema, bytes, label)

/** Writes one touch on each line, which is easy to read and to compare. */
export const formatTouchScript = ({ version, touches }: TouchScript): string =>
    `{"version":${version},"touches":[\n${touches.map((touch) => JSON.stringify(touch)).join(',\n')}\n]}\n`

/** `next` is the first of the finger's points that it has not reached yet. */
type ScriptedFinger = Finger & { points: readonly TouchPoint[]; next: number; hasVelocity: boolean }

/** Sets a finger's velocity to its mean over those parts of the way to `time` in which it moves. */
const measureVelocity = (finger: ScriptedFinger, time: number): void => {
    const { points } = finger
    let [x, y, seconds] = [0, 0, 0]
    for (let next = finger.next; next < points.length && points[next - 1]!.t <= time; next++) {
        const [from, to] = [points[next - 1]!, points[next]!]
        const overlap = Math.min(to.t, time) - Math.max(from.t, finger.t)
        if (!(overlap > 0) || (from.x === to.x && from.y === to.y)) continue
        x += ((to.x - from.x) * overlap) / (to.t - from.t)
        y += ((to.y - from.y) * overlap) / (to.t - from.t)
        seconds += overlap
    }
    finger.vx = seconds > 0 ? x / seconds : 0
    finger.vy = seconds > 0 ? y / seconds : 0
}

/** Moves a finger along its points, to a time no earlier than before. */
const follow = (finger: ScriptedFinger, time: number): void => {
    const { points } = finger
    if (finger.hasVelocity) measureVelocity(finger, time)
    while (finger.next < points.length && points[finger.next]!.t <= time) finger.next++
    const from = points[finger.next - 1]!
    const to = points[finger.next] ?? from
    const share = to === from ? 0 : (time - from.t) / (to.t - from.t)
    finger.ended = to === from
    finger.t = finger.ended ? from.t : time
    finger.x = from.x + (to.x - from.x) * share
    finger.y = from.y + (to.y - from.y) * share
}

/**
 * Gives the fingers of each frame, for times that never decrease. The list is reused. Touches
 * that are over before `from` are left out.
 */
export const scriptReader = (
    scripts: TouchScript | readonly TouchScript[],
    from = -Infinity,
): ((time: number) => readonly Finger[]) => {
    const touches = [scripts]
        .flat()
        .flatMap(({ version, touches }) =>
            touches.map(({ points }) => ({ points, hasVelocity: version > 1 })),
        )
        .filter(({ points }) => points.at(-1)!.t >= from)
        .sort((a, b) => a.points[0]!.t - b.points[0]!.t)
    const down: ScriptedFinger[] = []
    let landed = 0
    return (time) => {
        let kept = 0
        for (const finger of down) if (!finger.ended) down[kept++] = finger
        if (kept < down.length) down.length = kept
        while (landed < touches.length && touches[landed]!.points[0]!.t <= time) {
            const { points, hasVelocity } = touches[landed++]!
            const { t, x, y } = points[0]!
            down.push({
                id: landed,
                st: t,
                sx: x,
                sy: y,
                t,
                x,
                y,
                ended: false,
                points,
                next: 1,
                hasVelocity,
            })
        }
        for (const finger of down) follow(finger, time)
        return down
    }
}
