import type { Level } from '../content/level.ts'
import { defaultFps } from '../driver/driver.ts'
import type { Stretch } from '../driver/stretches.ts'
import { catchFault } from '../runtime/fault.ts'
import { startPlay } from '../runtime/modes/play.ts'
import type { PlaySession, Setup } from '../runtime/session.ts'
import type { Action } from './gestures/action.ts'
import { screenOf } from './gestures/screen.ts'
import { Hints } from './hints.ts'
import type { Solution } from './solution.ts'
import { Follower } from './search/follower.ts'
import { Rehearsal } from './search/rehearsal.ts'
import { checkingPace } from './search/pace.ts'
import { SharedSession } from './search/shared-session.ts'
import { playAfresh, solutionOf } from './verify.ts'
import { FrameRunner } from './frame-runner.ts'
import { Budget } from './search/budget.ts'
import { Evaluator } from './search/evaluator.ts'
import { draft, revise, type Phase } from './search/phases.ts'
import { Simulation } from './search/simulation.ts'
import { SearchState } from './search/state.ts'
import { survey } from './survey/survey.ts'

export type BotOptions = Setup & {
    /** The frame rate at which the script will be played. */
    fps?: number
    /** The script should earn the same judgments at these frame rates too. The default is 30 and 240. */
    otherRates?: readonly number[]
    /** The script is for a run that hurries through all but these, and plays only the notes in them. */
    stretches?: readonly Stretch[]
    /** A solution of the same level under other conditions, whose gestures are tried first. */
    hint?: Solution
    /** Is called with the share of the work that is done, from 0 to 1. */
    onProgress?: (share: number) => void
    signal?: AbortSignal
}

export type { Solution, UnhitNote } from './solution.ts'

const usualOtherRates = [30, 240]

/** The shares of the work that are done when each phase ends, for reporting progress. */
const progress = { survey: 0.2, draft: 0.5, revision: 0.95 }

/** Revision changes little, so each frame rate plays on for this many seconds at a time. */
const revisionStride = 8

const isSamePlan = (a: Map<number, Action>, b: Map<number, Action>): boolean =>
    a.size === b.size && [...a].every(([index, action]) => b.get(index) === action)

/**
 * Finds touches that hit a level's notes, by trying them on the engine. Throws `EngineFault` only
 * if the level cannot be prepared: a later fault ends the search, with a script that provokes it.
 */
export const solve = async (level: Level, options: BotOptions): Promise<Solution> => {
    const { fps = defaultFps, otherRates = usualOtherRates, stretches, hint, onProgress } = options
    const runner = new FrameRunner(options)
    // The search runs frames many times, and would repeat each logged value thousands of times.
    const observers = options.observers?.filter((observer) => !observer.onDebugLog)
    const setup = { ...options, observers, yieldControl: runner.yieldControl }
    await runner.yieldControl()
    const session = await startPlay(level, setup)
    const hints = new Hints(hint)
    const state = new SearchState(
        await survey(session, setup, runner, hints),
        screenOf(session),
        hints,
    )
    const { plan, targets } = state
    const budget = new Budget(runner)
    onProgress?.(progress.survey)

    const shared = new SharedSession(session)
    const pace = { fps, stretches }
    const own = new Simulation(shared, plan, runner, pace)
    const start = (): Promise<PlaySession> => startPlay(level, { ...setup, inputOffset: 0 })
    const follower = new Follower(state, new Rehearsal(state, own, { start, runner, pace }))
    const phaseOf = (simulations: Simulation[], from: number, to: number): Phase => ({
        state,
        budget,
        follower,
        evaluator: new Evaluator(state, simulations),
        onNote: (done) => onProgress?.(from + ((to - from) * done) / targets.length),
    })

    let drafted: Map<number, Action> | undefined
    const fault = await catchFault(async () => {
        await draft(phaseOf([own], progress.survey, progress.draft))
        drafted = plan.actions()
        const others = [...new Set(otherRates)]
            .filter((rate) => rate !== fps)
            .map(
                (rate) =>
                    new Simulation(shared, plan, runner, checkingPace(state, rate, stretches)),
            )
        for (const simulation of others) simulation.stride = revisionStride
        if (others.length > 0) own.stride = revisionStride
        await revise(phaseOf([own, ...others], progress.draft, progress.revision))
    })

    const actions = plan.actions()
    const afresh = async (played: Map<number, Action>): Promise<Solution> =>
        solutionOf(
            played,
            await playAfresh(played, shared.take(), runner, pace),
            session,
            targets,
            stretches,
        )
    let best = solutionOf(actions, own.judged, session, targets, stretches)
    if (fault || best.unhit.length > 0) best = await afresh(actions)
    // Revision checks each edit over a short time only, so it may have lost a note later on.
    if (drafted && best.unhit.length > 0 && !isSamePlan(drafted, actions)) {
        const earlier = await afresh(drafted)
        if (earlier.unhit.length < best.unhit.length) best = earlier
    }
    onProgress?.(1)
    return best
}
