import type { TouchPoint, TouchScript } from '../../replay/touch-script.ts'
import { distance, keptOnScreen, moved, plus, type Spot } from '../spots.ts'
import type { Action } from './action.ts'
import type { Screen } from './screen.ts'

/** The path of a finger from landing to lifting. Edits to other strokes do not change its id. */
export type Stroke = {
    id: number
    points: TouchPoint[]
    /** The indexes of the notes that it plays, in order. */
    notes: number[]
}

export const startOf = ({ points }: Stroke): number => points[0]!.t
export const endOf = ({ points }: Stroke): number => points.at(-1)!.t
export const byLanding = (a: Stroke, b: Stroke): number => startOf(a) - startOf(b) || a.id - b.id

/** All of these are in seconds. */
const timing = {
    lead: 0.025,
    linger: 0.05,
    /** A finger waits this long on a note, so that even a frame at 30 fps finds it there. */
    dwell: 0.034,
    hop: 0.03,
    flick: 0.06,
    shortestFlick: 0.03,
    /** A finger that is already down starts its flick early, to be under way on time. */
    windUp: 0.008,
    drumBeat: 0.07,
    /** Notes this close count as simultaneous. */
    tie: 0.002,
}

/** A finger that glides on at fewer screen units a second than this need not dwell on its note. */
const fastGlide = 1.5

/** Of simultaneous actions, the one that lands comes first and one that leaves comes last. */
const orderOf = ({ time, gesture }: Action): number =>
    time + (gesture.lands ? -timing.tie : gesture.finish === 'stay' ? 0 : timing.tie)

const round = (value: number, scale: number): number => Math.round(value * scale) / scale + 0

const pathOf = (actions: readonly Action[], { aspect, inputOffset }: Screen): TouchPoint[] => {
    const points: TouchPoint[] = []
    let now = -Infinity
    const reach = (time: number, spot: Spot): void => {
        now = Math.max(now, time)
        const { x, y } = keptOnScreen(spot, aspect)
        const point = { t: round(now + inputOffset, 1e5), x: round(x, 1e4), y: round(y, 1e4) }
        const last = points.at(-1)
        if (!last || last.t !== point.t || distance(last, point) > 0) points.push(point)
    }
    let here: Spot | undefined
    actions.forEach((action, i) => {
        const { gesture, time, end, travel, path = [] } = action
        const pass = (point: TouchPoint): Spot => {
            const passed = plus(action.spot, point)
            reach(time + point.t, passed)
            return passed
        }
        let spot = path[0]?.t === 0 ? plus(action.spot, path[0]) : action.spot
        const next = actions[i + 1]
        const gap = next ? next.time - end : Infinity
        const isLanding = gesture.lands && end === time
        const leaving = gesture.finish === 'flick' && !isLanding ? end - timing.windUp : end

        if (!here) reach(gesture.lands ? time : time - (action.lead ?? timing.lead), spot)
        else if (path[0] && path[0].t < 0)
            path.filter(({ t }) => time + t < Math.min(time, leaving)).forEach(pass)
        else if (travel === 'early') reach(Math.min(time, now + timing.hop), spot)
        else if (travel === 'late') reach(time - timing.hop, here)
        reach(Math.min(time, leaving), spot)
        for (const point of path) if (point.t > 0 && time + point.t <= leaving) spot = pass(point)
        reach(leaving, (here = spot))

        if (gesture.finish === 'flick') {
            const seconds = Math.max(timing.shortestFlick, Math.min(timing.flick, gap / 2))
            here = moved(spot, gesture.angle ?? 0, (gesture.speed ?? 0) * seconds)
            reach(now + seconds, here)
        }
        if (!next) {
            const linger = action.linger ?? (gesture.finish === 'stay' ? timing.linger : 0)
            reach(now + linger, here)
        } else if (gesture.finish === 'stay' && distance(spot, next.spot) > fastGlide * gap) {
            reach(end + Math.min(timing.dwell, gap * 0.75), spot)
        }
    })
    return points
}

const drumTaps = (action: Action): Action[] =>
    Array.from({ length: 1 + Math.floor((action.end - action.time) / timing.drumBeat) }, (_, i) => {
        const time = action.time + i * timing.drumBeat
        return { ...action, time, end: time, linger: timing.drumBeat / 2 }
    })

/** Each finger of a note has this many stroke ids, which is enough for a long drum roll. */
const idsPerNote = 512

/** Gives what one of an action's two fingers does. */
const partOf = (action: Action, side: 0 | 1): Action => {
    const { fingers, gesture } = action
    if (!fingers) return action
    const angle = (gesture.angle ?? 0) + (side === 1 && gesture.isOpposed ? Math.PI : 0)
    return { ...action, spot: plus(action.spot, fingers[side]!), gesture: { ...gesture, angle } }
}

const strokesOfSide = (
    inOrder: readonly [number, Action][],
    side: 0 | 1,
    screen: Screen,
): Stroke[] => {
    const strokes: { id: number; actions: Action[]; notes: number[] }[] = []
    let isDown = false
    for (const [index, whole] of inOrder) {
        if (side === 1 && !whole.fingers) continue
        const action = partOf(whole, side)
        const { lands, finish } = action.gesture
        const id = 1 + (2 * index + side) * idsPerNote
        if (finish === 'drum')
            drumTaps(action).forEach((hit, i) =>
                strokes.push({ id: id + i, actions: [hit], notes: [index] }),
            )
        else if (isDown && !lands) {
            strokes.at(-1)!.actions.push(action)
            strokes.at(-1)!.notes.push(index)
        } else strokes.push({ id, actions: [action], notes: [index] })
        isDown = finish === 'stay' || finish === 'flick'
    }
    return strokes.map(({ id, actions, notes }) => ({ id, notes, points: pathOf(actions, screen) }))
}

/** Turns the actions of one finger, keyed by note index, into its strokes and a second finger's. */
export const strokesOf = (actionsByNote: ReadonlyMap<number, Action>, screen: Screen): Stroke[] => {
    const inOrder = [...actionsByNote].sort(([i, a], [j, b]) => orderOf(a) - orderOf(b) || i - j)
    return [...strokesOfSide(inOrder, 0, screen), ...strokesOfSide(inOrder, 1, screen)]
}

/** Turns the actions of all fingers, keyed by note index, into strokes in order of landing. */
export const strokesOfAll = (
    actionsByNote: ReadonlyMap<number, Action | undefined>,
    screen: Screen,
): Stroke[] => {
    const fingers = new Map<number, Map<number, Action>>()
    for (const [index, action] of actionsByNote) {
        if (action)
            fingers.set(action.finger, (fingers.get(action.finger) ?? new Map()).set(index, action))
    }
    return [...fingers.values()].flatMap((actions) => strokesOf(actions, screen)).sort(byLanding)
}

export const scriptOf = (strokes: readonly Stroke[]): TouchScript => ({
    version: 1,
    touches: strokes.map(({ points }) => ({ points })),
})
