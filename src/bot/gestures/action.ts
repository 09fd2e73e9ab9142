import type { Spot } from './spots.ts'
import type { Target } from '../survey/target.ts'

/** A way to hit a note, wherever and whenever it is. */
export type Gesture = {
    /** A new finger lands on time. Otherwise one that is already down will do. */
    lands: boolean
    /** What the finger does at the end: stay put, lift, flick, or tap over and over until then. */
    finish: 'stay' | 'lift' | 'flick' | 'drum'
    /** A flick's direction in radians, and its speed in screen units a second. */
    angle?: number
    speed?: number
    /** The note's moments at which it starts and ends, where those are not the note's time. */
    from?: string
    until?: string
    /** Seconds added to both. */
    shift?: number
}

/** What a finger does for one note. */
export type Action = {
    gesture: Gesture
    spot: Spot
    time: number
    end: number
    /** The actions of a track are played by one finger, until it has to lift or land again. */
    track: number
    /** When a finger comes over from its last note. It glides all the way unless told. */
    travel?: 'early' | 'late'
    /** Seconds that a finger is down before its first note, if it need not land on time. */
    lead?: number
    /** Seconds that it stays down after its last. */
    linger?: number
}

/** A note's new action, or none. */
export type Edit = readonly [Target, Action | undefined]

export const rest: Gesture = { lands: false, finish: 'stay' }
export const tap: Gesture = { lands: true, finish: 'stay' }
export const release: Gesture = { lands: false, finish: 'lift' }

export const gestureKey = ({ lands, finish, angle, speed, from, until, shift }: Gesture): string =>
    [lands, finish, angle, speed, from, until, shift || 0].join()

/** The track that starts with this note. */
export const ownTrack = ({ index }: Target): number => index

export const actionOf = (target: Target, gesture: Gesture, spot: Spot, track: number): Action => {
    const { from, until, shift = 0 } = gesture
    const moments = from || until ? target.moments() : undefined
    const time = moments?.get(from ?? '') ?? target.time
    const end = Math.max(time, moments?.get(until ?? '') ?? target.time)
    return { gesture, spot, time: time + shift, end: end + shift, track }
}
