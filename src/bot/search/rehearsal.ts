import { catchFault } from '../../runtime/fault.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Machine } from '../../runtime/machine.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { FrameRunner } from '../frame-runner.ts'
import type { Action } from '../gestures/action.ts'
import { Plan } from '../gestures/plan.ts'
import { screenOf } from '../gestures/screen.ts'
import type { Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Pace } from './pace.ts'
import { SharedSession } from './shared-session.ts'
import { Simulation } from './simulation.ts'
import type { SearchState } from './state.ts'

/** Looks at each frame of a rehearsal, and may move the note's finger. Times have no input offset. */
export type Onlooker = {
    see(frame: Frame, time: number, machine: Machine): void
    /** Gives the place of the finger in a frame that is about to run, if not the planned one. */
    steer?(time: number): Spot | undefined
}

type Stage = { plan: Plan; simulation: Simulation; inputOffset: number }

/** An onlooker sees the frames from this many seconds before the finger's part begins. */
const leadIn = 0.05

/**
 * Plays one action for the sake of what the engine draws meanwhile. With an input offset a finger
 * would have to be where the picture is not yet, so that takes a second session which has none.
 */
export class Rehearsal {
    readonly #state: SearchState
    readonly #prepare: () => Promise<Stage>
    #stage: Stage | undefined

    constructor(
        state: SearchState,
        own: Simulation,
        other: { start: () => Promise<PlaySession>; runner: FrameRunner; pace: Pace },
    ) {
        this.#state = state
        if (state.screen.inputOffset === 0)
            this.#stage = { plan: state.plan, simulation: own, inputOffset: 0 }
        this.#prepare = async () => {
            const session = await other.start()
            const screen = screenOf(session)
            const plan = new Plan(screen)
            const shared = new SharedSession(session)
            const simulation = new Simulation(shared, plan, other.runner, other.pace)
            return { plan, simulation, inputOffset: screen.inputOffset }
        }
    }

    /** Plays an action from `from` to its end, and gives the note's judgment if it comes by then. */
    async play(
        target: Target,
        action: Action,
        from: number,
        onlooker: Onlooker,
    ): Promise<Note | undefined> {
        const { plan, simulation, inputOffset } = await this.#upToDateStage()
        const start = from + inputOffset - leadIn
        await simulation.outcomesIn(start, start)
        const change = plan.apply([target, action])
        if (!change) return undefined
        let note: Note | undefined
        // A steered finger is in no script, so a fault that it meets could not be shown to anyone.
        await catchFault(() =>
            simulation.attempt(
                Math.min(change.from, start),
                action.end + inputOffset,
                ({ frame, machine }) => {
                    if (frame.time >= start) onlooker.see(frame, frame.time - inputOffset, machine)
                    note = frame.judged.find(({ index }) => index === target.index)
                    return note !== undefined
                },
                (stroke, time) =>
                    stroke.notes.includes(target.index)
                        ? onlooker.steer?.(time - inputOffset)
                        : undefined,
            ),
        )
        plan.revert(change)
        return note && { ...note, time: note.time - inputOffset }
    }

    async #upToDateStage(): Promise<Stage> {
        const stage = (this.#stage ??= await this.#prepare())
        if (stage.plan === this.#state.plan) return stage
        for (const target of this.#state.targets) {
            const action = this.#state.plan.actionOf(target)
            const change =
                action !== stage.plan.actionOf(target) && stage.plan.apply([target, action])
            if (change) stage.simulation.forget(change.from)
        }
        return stage
    }
}
