import type { Finger } from '../runtime/session.ts'

/** Level time and screen units. */
export type Point = { t: number; x: number; y: number }

/** A finger that has landed. Once it has lifted, or the pool is cleared, it ignores all calls. */
export type Touch = {
    /** A point may lie in the future. It replaces those already given for later times. */
    move(point: Point): void
    lift(time: number): void
}

/** Collects events as they come, and deals them out to the frames that they belong in. */
export type TouchPool = {
    land(point: Point): Touch
    /** The fingers of the frame at `time`, which never decreases. */
    fingersAt(time: number): readonly Finger[]
    /**
     * For a pause, and until the next frame: a finger that lifts and lands again nearby stays the
     * same finger, so a hold can be picked up during the countdown.
     */
    freeze(): void
    clear(): void
}

type Track = {
    /** 0 until a frame has listed it. */
    id: number
    start: Point
    /** As of the latest frame. */
    position: Point
    ahead: Point[]
    liftTime: number
}

const regripReach = 0.35
const none: readonly Finger[] = []

export const createTouchPool = (): TouchPool => {
    let tracks: Track[] = []
    let lastId = 0
    let isFrozen = false

    const handleOf = (track: Track): Touch => {
        let isDown = true
        return {
            move(point) {
                if (!isDown) return
                while ((track.ahead.at(-1)?.t ?? -Infinity) > point.t) track.ahead.pop()
                track.ahead.push(point)
            },
            lift(time) {
                if (!isDown) return
                isDown = false
                track.liftTime = Math.max(time, track.start.t)
                if (isFrozen && track.id === 0) tracks = tracks.filter((other) => other !== track)
            },
        }
    }

    const nearestLifted = ({ x, y }: Point): Track | undefined => {
        const distance = ({ position }: Track): number => Math.hypot(position.x - x, position.y - y)
        return tracks
            .filter((track) => track.liftTime < Infinity && distance(track) < regripReach)
            .toSorted((a, b) => distance(a) - distance(b))[0]
    }

    const fingerOf = (track: Track, time: number): Finger => {
        const ended = track.liftTime <= time
        const until = Math.min(time, track.liftTime)
        let t = track.id === 0 ? track.start.t : time
        while (track.ahead.length > 0 && track.ahead[0]!.t <= until) {
            track.position = track.ahead.shift()!
            t = track.position.t
        }
        track.id ||= ++lastId
        const { id, start, position } = track
        if (ended) t = track.liftTime
        return { id, st: start.t, sx: start.x, sy: start.y, t, x: position.x, y: position.y, ended }
    }

    return {
        land(point) {
            const regripped = isFrozen ? nearestLifted(point) : undefined
            if (regripped) {
                regripped.liftTime = Infinity
                regripped.ahead = [point]
                return handleOf(regripped)
            }
            const track = { id: 0, start: point, position: point, ahead: [], liftTime: Infinity }
            // Keys, buttons and pointers report at different moments, so events come out of order.
            const place = tracks.findLastIndex((other) => other.id > 0 || other.start.t <= point.t)
            tracks.splice(place + 1, 0, track)
            return handleOf(track)
        },
        fingersAt(time) {
            isFrozen = false
            if (tracks.length === 0) return none
            const fingers = tracks
                .filter((track) => track.start.t <= time)
                .map((track) => fingerOf(track, time))
            tracks = tracks.filter((track) => track.liftTime > time)
            return fingers
        },
        freeze() {
            isFrozen = true
        },
        clear() {
            tracks = []
            lastId = 0
        },
    }
}
