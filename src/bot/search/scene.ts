import { countUpTo } from '../../runtime/sorted.ts'
import type { Action } from '../gestures/action.ts'
import { Lessons } from './lessons.ts'
import { Plan } from '../gestures/plan.ts'
import { thinned, type Spot } from '../gestures/spots.ts'
import type { Screen } from '../gestures/strokes.ts'
import type { Target } from '../survey/target.ts'

/** Seconds. A finger's notes are seldom further apart. */
const longestGlide = 4

export type Planned = { target: Target; action: Action }

/** All that the bot knows and intends for one level. */
export class Scene {
    /** In order of time. */
    readonly targets: readonly Target[]
    readonly screen: Screen
    readonly plan: Plan
    readonly lessons = new Lessons()
    /** Where notes are seen to end up: the judgment line, whatever its shape. */
    readonly landings: readonly Spot[]
    readonly #times: Float64Array

    constructor(targets: readonly Target[], screen: Screen) {
        this.targets = targets
        this.screen = screen
        this.plan = new Plan(screen)
        this.landings = thinned(
            targets.flatMap(({ spots: [first] }) => (first?.sprite === undefined ? [] : first)),
            0.15,
        )
        this.#times = Float64Array.from(targets, ({ time }) => time)
    }

    /** The notes after `from` and up to `to`. */
    targetsIn(from: number, to: number): Target[] {
        return this.targets.slice(countUpTo(this.#times, from), countUpTo(this.#times, to))
    }

    /** Those of them that have an action, apart from `except`. */
    plannedIn(from: number, to: number, except?: Target): Planned[] {
        return this.targetsIn(from, to).flatMap((target) => {
            const action = this.plan.actionOf(target)
            return action && target !== except ? { target, action } : []
        })
    }

    /** The next action of each finger that is down at `time` and has more to do. */
    passingAt(time: number): Planned[] {
        const tracks = new Set(
            this.plannedIn(time - longestGlide, time).map(({ action }) => action.track),
        )
        return this.plannedIn(time, time + longestGlide).filter(({ action }) =>
            tracks.delete(action.track),
        )
    }

    /** The last action before a note on each track that was played in the `seconds` before it. */
    fingersBefore(target: Target, seconds: number): Planned[] {
        const recent = this.plannedIn(target.time - seconds, target.time, target)
        return [...new Map(recent.map((planned) => [planned.action.track, planned])).values()]
    }
}
