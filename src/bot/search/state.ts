import { countUpTo } from '../../runtime/sorted.ts'
import type { Action } from '../gestures/action.ts'
import { Plan } from '../gestures/plan.ts'
import type { Screen } from '../gestures/screen.ts'
import type { Hints } from '../hints.ts'
import { onePerSquare, type Spot } from '../spots.ts'
import type { Survey } from '../survey/survey.ts'
import type { Target } from '../survey/target.ts'
import { HitHistory } from './hit-history.ts'

/** Two notes of one finger are seldom more than this many seconds apart. */
const longestGlide = 4

export type Planned = { target: Target; action: Action }

/** All that the bot knows and intends for one level. */
export class SearchState {
    /** The notes, in order of time. */
    readonly targets: readonly Target[]
    readonly landmarks: readonly Spot[]
    readonly screen: Screen
    readonly hints: Hints
    readonly plan: Plan
    readonly history = new HitHistory()
    /** The spots where notes are drawn at their time, which trace the line whatever its shape. */
    readonly judgmentLine: readonly Spot[]
    readonly #times: Float64Array

    constructor({ targets, landmarks }: Survey, screen: Screen, hints: Hints) {
        this.hints = hints
        this.targets = targets
        this.landmarks = landmarks
        this.screen = screen
        this.plan = new Plan(screen)
        this.judgmentLine = onePerSquare(
            targets.flatMap(({ spots: [first] }) => (first?.sprite === undefined ? [] : first)),
            0.15,
        )
        this.#times = Float64Array.from(targets, ({ time }) => time)
    }

    /** Lists the notes after `from` and up to `to` that have an action, apart from `except`. */
    plannedIn(from: number, to: number, except?: Target): Planned[] {
        const targets = this.targets.slice(countUpTo(this.#times, from), countUpTo(this.#times, to))
        return targets.flatMap((target) => {
            const action = this.plan.actionOf(target)
            return action && target !== except ? { target, action } : []
        })
    }

    /** Lists the next action of each finger that is on its way between two notes at `time`. */
    passingAt(time: number): Planned[] {
        const fingers = new Set(
            this.plannedIn(time - longestGlide, time).map(({ action }) => action.finger),
        )
        return this.plannedIn(time, time + longestGlide).filter(({ action }) =>
            fingers.delete(action.finger),
        )
    }

    /** Lists the last action of each finger that played in the `seconds` before a note. */
    fingersBefore(target: Target, seconds: number): Planned[] {
        const recent = this.plannedIn(target.time - seconds, target.time, target)
        return [...new Map(recent.map((planned) => [planned.action.finger, planned])).values()]
    }
}
