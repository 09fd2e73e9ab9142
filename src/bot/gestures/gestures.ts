import type { Target } from '../survey/target.ts'
import type { TrackName } from './tracks.ts'
import { placingNames, type Placing } from './two-fingers.ts'

/** A way to hit a note, wherever and whenever it is. */
export type Gesture = {
    /** Whether a new finger must land at the note's time. If not, one that is down will do. */
    lands: boolean
    /** What the finger does at the end: stay put, lift, flick, or tap over and over until then. */
    finish: 'stay' | 'lift' | 'flick' | 'drum'
    /** A flick's direction in radians, and its speed in screen units a second. */
    angle?: number
    speed?: number
    /** The keys in `Target.otherTimes` of its start and end. Each defaults to the note's time. */
    from?: string
    until?: string
    /** Seconds that are added to both the start and the end. */
    shift?: number
    /** The finger keeps to this point of the picture, while it holds or on its way to the note. */
    follows?: TrackName
    /** The finger circles the spot from start to end. Positive turns a second go anticlockwise. */
    spin?: { turns: number; radius: number }
    /** Two fingers make the gesture, and this says where they go. */
    twoFingers?: Placing
    /** The second finger flicks the other way, as in a pinch. */
    isOpposed?: boolean
}

export const rest: Gesture = { lands: false, finish: 'stay' }
export const tap: Gesture = { lands: true, finish: 'stay' }
export const release: Gesture = { lands: false, finish: 'lift' }

export const gestureKey = (gesture: Gesture): string => {
    const {
        lands,
        finish,
        angle,
        speed,
        from,
        until,
        shift,
        follows,
        spin,
        twoFingers,
        isOpposed,
    } = gesture
    const manner = follows || spin ? JSON.stringify([follows, spin]) : ''
    return [
        lands,
        finish,
        angle,
        speed,
        from,
        until,
        shift || 0,
        manner,
        twoFingers,
        isOpposed,
    ].join()
}

/** Flicks are tried upwards, then sideways and downwards, then along the diagonals. */
const angles = [2, 0, 4, 6, 1, 3, 5, 7].map((eighths) => (eighths * Math.PI) / 4)

/** The speeds of flicks, in screen units a second. */
const speeds = { usual: 5, fast: 14 }

/** Times closer than this many seconds count as one, and no hold is shorter. */
const resolution = 0.03

const mostTimes = 24

const flicks = (lands: boolean, speed: number): Gesture[] =>
    angles.map((angle) => ({ lands, finish: 'flick', angle, speed }))

/** Lists the gestures that hit most notes, with the likeliest first. */
export const usualGestures = ({ leader }: Target): Gesture[] => [
    ...(leader ? [rest, release, tap] : [tap, rest, release]),
    ...flicks(!leader, speeds.usual),
    ...flicks(Boolean(leader), speeds.usual),
]

/** Lists all the gestures that take only an instant. */
export const briefGestures = (target: Target): Gesture[] => [
    ...usualGestures(target),
    ...flicks(!target.leader, speeds.fast),
]

/** The usual gestures of a finger that has stayed down since an earlier note. */
export const continuingGestures: readonly Gesture[] = [
    rest,
    release,
    flicks(false, speeds.usual)[0]!,
]

/** At this many turns a second, a frame at 30 fps sees well under half a turn. */
const spinRate = 7

export const spinningGestures: readonly Gesture[] = [0.25, 0.08, 0.5].flatMap((radius) =>
    [spinRate, -spinRate].map((turns) => ({ ...tap, spin: { turns, radius } })),
)

export const twoFingerTaps: readonly Gesture[] = placingNames.map((twoFingers) => ({
    ...tap,
    twoFingers,
}))

/** Lists what two fingers can do in an instant: tap, flick side by side, pinch and spread. */
export const twoFingerGestures: readonly Gesture[] = [
    ...twoFingerTaps,
    ...(['together', 'parts', 'ends'] as const).flatMap((twoFingers) => [
        ...flicks(true, speeds.usual)
            .slice(0, 4)
            .map((flick) => ({ ...flick, twoFingers })),
        ...flicks(true, speeds.usual)
            .slice(1, 3)
            .map((flick) => ({ ...flick, twoFingers, isOpposed: true })),
    ]),
]

/** Most notes react in some way to at least one of these few gestures. */
export const probingGestures: readonly Gesture[] = [tap, ...flicks(true, speeds.usual).slice(0, 4)]

/** Lists holds and drum rolls between the note's time and its other times, and taps at those. */
export const lastingGestures = (target: Target): Gesture[] => {
    const distinct = new Map<number, string>()
    for (const [source, time] of target.otherTimes()) {
        const steps = Math.round((time - target.time) / resolution)
        if (steps !== 0 && !distinct.has(steps)) distinct.set(steps, source)
    }
    const sources = (sign: number): string[] =>
        [...distinct]
            .flatMap(([steps, source]) => (steps * sign > 0 ? source : []))
            .slice(0, mostTimes)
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
            .slice(0, mostTimes)
            .map((from) => ({ ...tap, from, until: from })),
        ...over(flicks(true, speeds.usual)[0]!),
    ]
}
