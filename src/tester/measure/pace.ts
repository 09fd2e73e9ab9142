import type { Action } from '../../bot/gestures/action.ts'
import type { Screen } from '../../bot/gestures/screen.ts'
import { strokesOf } from '../../bot/gestures/strokes.ts'
import { between } from '../../bot/spots.ts'
import type { ScriptedTouch, TouchPoint } from '../../replay/touch-script.ts'

/**
 * A gesture that takes no time shows exactly when and where it counted. A `brief` finger is down for
 * an instant, or flicks for one at its usual speed. A `swift` flick goes its usual distance in an
 * instant. `own` is the gesture as the bot makes it.
 */
export type Pace = 'brief' | 'swift' | 'own'

/** The seconds of a brief rest, and of a brief flick, which must move far enough to have a speed. */
const instants = { stay: 0.0002, flick: 0.002 }

/** The most seconds that a flick takes at the bot's own pace. */
export const flickSeconds = 0.06

/** The paces at which a gesture can be made, with the most exact first. */
export const pacesOf = ({ gesture: { finish }, time, end }: Action): Pace[] => {
    if (end > time) return ['own']
    if (finish === 'flick') return ['brief', 'swift', 'own']
    return finish === 'stay' ? ['brief', 'own'] : ['own']
}

/** The touches of one note's action, made by a finger that does nothing else. */
export const touchesOf = (action: Action, pace: Pace, screen: Screen): ScriptedTouch[] => {
    // The path of a gesture that does not last is only the finger's way to it.
    const path = action.end > action.time ? action.path : undefined
    const strokes = (own: Action): ScriptedTouch[] =>
        strokesOf(new Map([[0, { ...own, path }]]), screen)
    if (pace === 'own') return strokes(action)
    if (action.gesture.finish === 'stay')
        return strokes({ ...action, lead: 0, linger: instants.stay })
    // As a finger that lands, the flick starts exactly on time.
    const landing = { ...action, gesture: { ...action.gesture, lands: true }, linger: 0 }
    return strokes(landing).map(({ points }) => {
        const [from, to] = [points[0]!, points.at(-1)!]
        const share = pace === 'swift' ? 1 : instants.flick / (to.t - from.t)
        const halfway = { t: from.t + instants.flick / 2, ...between(from, to, share / 2) }
        const end = { t: from.t + instants.flick, ...between(from, to, share) }
        return { points: [from, halfway, end] }
    })
}

/** Cuts a path off at a time. */
export const pathUntil = (path: readonly TouchPoint[], t: number): TouchPoint[] => {
    const before = path.filter((point) => point.t < t)
    const [from, to] = [before.at(-1) ?? path[0]!, path[before.length] ?? path.at(-1)!]
    return [...before, { t, ...between(from, to, (t - from.t) / (to.t - from.t || Infinity)) }]
}
