import type { Note } from '../../runtime/scoring/result.ts'
import { actionOf, ownFinger, withEnd, type Action } from '../gestures/action.ts'
import {
    continuingGestures,
    spinningGestures,
    tap,
    twoFingerTaps,
    type Gesture,
} from '../gestures/gestures.ts'
import type { Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Follower } from './follower.ts'

/** To see how long a note lasts, a finger stays on it for at most this many seconds. */
const longestHold = 30

/** A note lasts if it is judged this many seconds after its time, or later. */
const shortestHold = 0.25

/** A note is judged within this many seconds of its end, even if it is never let go. */
const longestDelay = 0.4

/** A spinner ends within this many seconds of being missed by a finger that stays put. */
const longestSpin = 8

const mostEnds = 2

/** Lists the likeliest ends of a note that was judged while it was still held. */
const endsOf = (target: Target, note: Note | undefined): string[] => {
    if (!note || note.time < target.time + shortestHold) return []
    const ends = new Map<number, string>()
    for (const [source, time] of target.otherTimes()) {
        const rounded = Math.round(time * 100) / 100
        // The time of the miss is only an estimate of the end.
        if (source !== 'missTime' && time > note.time - longestDelay && !ends.has(rounded))
            ends.set(rounded, source)
    }
    return [...ends]
        .sort(([a], [b]) => Math.abs(a - note.time) - Math.abs(b - note.time))
        .slice(0, mostEnds)
        .map(([, source]) => source)
        .concat(target.otherTimes().has('missTime') ? ['missTime'] : [])
}

/** A note whose time is that of its end may state its start as its beat. */
const startOf = (target: Target): string | undefined =>
    target.time - (target.otherTimes().get('beatTime') ?? Infinity) > shortestHold
        ? 'beatTime'
        : undefined

/** Tells whether there is a sign that a note goes on for a while. */
export const seemsToLast = (target: Target, inputOffset: number): boolean =>
    (target.untouchedSince ?? -Infinity) - inputOffset > target.time + longestDelay ||
    startOf(target) !== undefined

/**
 * Proposes ways to play a note that lasts: holding, drumming, following, spinning, and holding
 * with two fingers. Each is first kept up until the note is judged, which shows where it ends.
 */
export async function* sustainedActions(
    follower: Follower,
    target: Target,
    spot: Spot,
): AsyncGenerator<Action> {
    const from = startOf(target)
    const actionFor = (gesture: Gesture): Action =>
        actionOf(target, gesture, spot, ownFinger(target))
    const endless = (gesture: Gesture, end = target.time + longestHold): Action =>
        withEnd(actionFor({ ...gesture, from }), end)
    const over = (
        gesture: Gesture,
        note: Note | undefined,
        finishes: Gesture['finish'][],
    ): Action[] =>
        (from ? [{ from }] : endsOf(target, note).map((until) => ({ until }))).flatMap((span) =>
            finishes.map((finish) => actionFor({ ...gesture, ...span, finish })),
        )

    const still = await follower.watch(target, endless(tap))
    yield* over(tap, still.note, ['lift', 'stay', 'drum'])
    if (!still.note) return
    const following = still.tracks.map((follows): Gesture => ({ ...tap, follows }))
    for (const gesture of [...following, ...spinningGestures, ...twoFingerTaps]) {
        const { note } = await follower.trace(
            target,
            endless(gesture, gesture.spin && still.note.time + longestSpin),
        )
        yield* over(gesture, note, ['lift', 'stay'])
    }
}

/** Proposes that the finger of each action gets to the note by following something drawn. */
export async function* followingActions(
    follower: Follower,
    target: Target,
    actions: Iterable<Action>,
): AsyncGenerator<Action> {
    for (const action of actions) {
        for (const follows of (await follower.watch(target, action)).tracks) {
            const gesture = { ...action.gesture, follows }
            const { action: traced } = await follower.trace(target, { ...action, gesture })
            for (const ending of continuingGestures)
                yield { ...traced, gesture: { ...ending, follows } }
        }
    }
}
