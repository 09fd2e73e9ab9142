import { type KeyLayout, layoutScale, type TouchKey } from './key-layout.ts'
import type { Touch, TouchPool } from './touch-pool.ts'

/** Plays a key layout into a touch pool. Times are level times. */
export type KeyTouches = {
    /** Returns whether the layout has this code. */
    press(code: string, time: number): boolean
    release(code: string, time: number): void
    releaseAll(time: number): void
}

type Hold = {
    key: TouchKey
    since: number
    /** The touches that slid to this key come first, and the key's own is the last. */
    touches: Touch[]
    /** The fingers stay down until this time to finish a flick, however soon the key comes up. */
    busyUntil: number
    /** The flick key that last chose this hold as the nearest on its side. */
    flickedBy?: string
}

/** Keys pressed closer together than this are a chord, not a roll. */
const chordGap = 0.04
/** In a roll, the old key comes up at most this long after the new one goes down. */
const rollOverlap = 0.25
/** A long run of rolls gathers fingers, and at most this many slide on to the next key. */
const mostSliding = 4

/** A swipe goes out fast enough for any flick, and comes back too slowly to count as another. */
const swipe = { length: 0.3, outSeconds: 0.04, backSeconds: 0.3, stepSeconds: 0.004 }

/** A sideways flick waits this long for the opposite key, and then swipes the other fingers too. */
const oppositeKeyWait = 0.02

const sidewaysPart = (angle: number): number => Math.cos((angle * Math.PI) / 180)

export const createKeyTouches = (
    layout: KeyLayout,
    aspect: number,
    pool: TouchPool,
): KeyTouches => {
    const scale = layoutScale(layout, aspect)
    const holds = new Map<string, Hold>()
    /** The angle of each flick key that is down. */
    const flicking = new Map<string, number>()

    const placeOf = ({ x, y }: TouchKey): { x: number; y: number } => ({
        x: x * scale,
        y: y * scale,
    })

    const flick = (hold: Hold, angle: number, time: number): void => {
        const { x, y } = placeOf(hold.key)
        const dx = Math.cos((angle * Math.PI) / 180) * swipe.length * scale
        const dy = Math.sin((angle * Math.PI) / 180) * swipe.length * scale
        const steps = Math.round((swipe.outSeconds + swipe.backSeconds) / swipe.stepSeconds)
        for (let step = 0; step <= steps; step++) {
            const after = step * swipe.stepSeconds
            const share = Math.min(
                after / swipe.outSeconds,
                1 - (after - swipe.outSeconds) / swipe.backSeconds,
            )
            const point = { t: time + after, x: x + dx * share, y: y + dy * share }
            // The finger may still be on its way back from the flick before.
            for (const touch of hold.touches) touch[step === 0 ? 'jump' : 'move'](point)
        }
        hold.busyUntil = time + swipe.outSeconds
    }

    /** Left and right keys pressed together send the fingers apart. */
    const flickAll = (code: string, angle: number, time: number): void => {
        const side = Math.abs(sidewaysPart(angle)) > 0.5 ? Math.sign(sidewaysPart(angle)) : 0
        const [nearest, ...others] = [...holds.values()].toSorted(
            (a, b) => (b.key.x - a.key.x) * side,
        )
        if (!nearest) return
        flick(nearest, angle, time)
        nearest.flickedBy = code
        for (const hold of others) {
            const isTaken = hold.flickedBy !== code && flicking.has(hold.flickedBy ?? '')
            if (side === 0) flick(hold, angle, time)
            else if (!isTaken) flick(hold, angle, time + oppositeKeyWait)
        }
    }

    const rolledTo = (from: Hold, time: number): Hold | undefined =>
        [...holds.values()].findLast(
            ({ key, since }) =>
                key !== from.key &&
                since - from.since > chordGap &&
                time - since < rollOverlap &&
                Math.hypot(key.x - from.key.x, key.y - from.key.y) <= layout.slideReach,
        )

    return {
        press(code, time) {
            if (holds.has(code) || flicking.has(code)) return true
            const angle = layout.flicks.find(({ codes }) => codes.includes(code))?.angle
            if (angle !== undefined) {
                flicking.set(code, angle)
                flickAll(code, angle, time)
                return true
            }
            const key = layout.keys.find(({ codes }) => codes.includes(code))
            if (!key) return false
            const touches = [pool.land({ t: time, ...placeOf(key) })]
            const hold = { key, since: time, touches, busyUntil: time }
            holds.set(code, hold)
            const heldAngle = [...flicking.values()]
                .toSorted((a, b) => (sidewaysPart(a) - sidewaysPart(b)) * key.x)
                .at(-1)
            if (heldAngle !== undefined) flick(hold, heldAngle, time)
            return true
        },
        release(code, time) {
            flicking.delete(code)
            const hold = holds.get(code)
            if (!hold) return
            holds.delete(code)
            const next = rolledTo(hold, time)
            if (next) {
                const sliding = hold.touches.splice(0, mostSliding)
                for (const touch of sliding) touch.jump({ t: time, ...placeOf(next.key) })
                next.touches.unshift(...sliding)
            }
            for (const touch of hold.touches) touch.lift(Math.max(time, hold.busyUntil))
        },
        releaseAll(time) {
            for (const { touches } of holds.values()) for (const touch of touches) touch.lift(time)
            holds.clear()
            flicking.clear()
        },
    }
}
