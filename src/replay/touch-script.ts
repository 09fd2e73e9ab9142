import * as v from 'valibot'
import { finite, listOf, parseJson } from '../content/json.ts'
import type { Finger } from '../runtime/session.ts'

/** Seconds of level time, and screen units. */
export type TouchPoint = { t: number; x: number; y: number }

/** A finger lands at its first point, moves in straight lines, and lifts at its last. */
export type ScriptedTouch = { points: TouchPoint[] }

export type TouchScript = { version: 1; touches: ScriptedTouch[] }

const pointsSchema = v.pipe(
    v.array(v.object({ t: finite, x: finite, y: finite })),
    v.minLength(1, 'needs at least one point'),
    v.check(
        (points) => points.every(({ t }, i) => i === 0 || t >= points[i - 1]!.t),
        'must not go back in time',
    ),
)

const scriptSchema = v.object({
    version: v.literal(1, 'is not 1, the only version of touch scripts that this Judgeline reads'),
    touches: listOf(v.object({ points: pointsSchema }), 'entities'),
})

export const parseTouchScript = (bytes: Uint8Array, label: string): TouchScript =>
    parseJson(scriptSchema, bytes, label)

/** One touch a line, which suits reading and diffs. */
export const formatTouchScript = ({ version, touches }: TouchScript): string =>
    `{"version":${version},"touches":[\n${touches.map((touch) => JSON.stringify(touch)).join(',\n')}\n]}\n`

type Track = Finger & { points: readonly TouchPoint[]; next: number }

/** Moves a finger along its points, to a time no earlier than before. */
const follow = (track: Track, time: number): void => {
    const { points } = track
    while (track.next < points.length && points[track.next]!.t <= time) track.next++
    const from = points[track.next - 1]!
    const to = points[track.next] ?? from
    const share = to === from ? 0 : (time - from.t) / (to.t - from.t)
    track.ended = to === from
    track.t = track.ended ? from.t : time
    track.x = from.x + (to.x - from.x) * share
    track.y = from.y + (to.y - from.y) * share
}

/**
 * Gives the fingers of each frame, for times that never decrease. The list is reused. Touches
 * that are over before `from` are left out.
 */
export const scriptReader = (
    script: TouchScript,
    from = -Infinity,
): ((time: number) => readonly Finger[]) => {
    const touches = script.touches
        .filter(({ points }) => points.at(-1)!.t >= from)
        .sort((a, b) => a.points[0]!.t - b.points[0]!.t)
    const down: Track[] = []
    let landed = 0
    return (time) => {
        let kept = 0
        for (const track of down) if (!track.ended) down[kept++] = track
        if (kept < down.length) down.length = kept
        while (landed < touches.length && touches[landed]!.points[0]!.t <= time) {
            const { points } = touches[landed++]!
            const { t, x, y } = points[0]!
            down.push({ id: landed, st: t, sx: x, sy: y, t, x, y, ended: false, points, next: 1 })
        }
        for (const track of down) follow(track, time)
        return down
    }
}
