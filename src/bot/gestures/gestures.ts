import { release, rest, tap, type Gesture } from './action.ts'
import type { Target } from '../survey/target.ts'

/** Up, sideways and down, then the diagonals. */
const angles = [2, 0, 4, 6, 1, 3, 5, 7].map((eighths) => (eighths * Math.PI) / 4)

/** Screen units a second. */
const speeds = { usual: 5, fast: 14 }

/** Seconds. Moments closer than this are the same, and a hold is at least this long. */
const resolution = 0.03

const mostMoments = 24

const flicks = (lands: boolean, speed: number): Gesture[] =>
    angles.map((angle) => ({ lands, finish: 'flick', angle, speed }))

/** The gestures that most notes want, likeliest first. */
export const usualGestures = ({ leader }: Target): Gesture[] => [
    ...(leader ? [rest, release, tap] : [tap, rest, release]),
    ...flicks(!leader, speeds.usual),
    ...flicks(Boolean(leader), speeds.usual),
]

/** All the gestures that take an instant. */
export const briefGestures = (target: Target): Gesture[] => [
    ...usualGestures(target),
    ...flicks(!target.leader, speeds.fast),
]

/** What a finger that stays down from an earlier note mostly does. */
export const continuingGestures: readonly Gesture[] = [
    rest,
    release,
    flicks(false, speeds.usual)[0]!,
]

/** A few that between them draw some answer from most notes. */
export const probingGestures: readonly Gesture[] = [tap, ...flicks(true, speeds.usual).slice(0, 4)]

/** Holds and drum rolls between the note's time and its other moments, and taps at those. */
export const lastingGestures = (target: Target): Gesture[] => {
    const distinct = new Map<number, string>()
    for (const [source, time] of target.moments()) {
        const steps = Math.round((time - target.time) / resolution)
        if (steps !== 0 && !distinct.has(steps)) distinct.set(steps, source)
    }
    const sources = (sign: number): string[] =>
        [...distinct]
            .flatMap(([steps, source]) => (steps * sign > 0 ? source : []))
            .slice(0, mostMoments)
    const spans = [
        ...sources(1).map((until) => ({ until })),
        ...sources(-1).map((from) => ({ from })),
    ]
    const over = (gesture: Gesture): Gesture[] => spans.map((span) => ({ ...gesture, ...span }))
    return [
        ...over({ lands: true, finish: 'lift' }),
        ...over(tap),
        ...over({ lands: true, finish: 'drum' }),
        ...[...distinct.values()]
            .slice(0, mostMoments)
            .map((from) => ({ ...tap, from, until: from })),
        ...over(flicks(true, speeds.usual)[0]!),
    ]
}
