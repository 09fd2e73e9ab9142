import type { Level } from '../content/level.ts'
import { defaultFps, Driver } from '../driver/driver.ts'
import { scriptReader, type TouchScript } from '../replay/touch-script.ts'
import { catchFault } from '../runtime/fault.ts'
import { noteSlots } from '../runtime/modes/entities.ts'
import { startPlay } from '../runtime/modes/play.ts'
import { byIndex, type Note } from '../runtime/scoring/result.ts'
import type { PlaySession, Setup } from '../runtime/session.ts'
import { FrameRunner } from './frame-runner.ts'
import { Budget } from './search/budget.ts'
import { Evaluator } from './search/evaluator.ts'
import { draft, revise, type Phase } from './search/phases.ts'
import { Simulation } from './search/simulation.ts'
import { SearchState } from './search/state.ts'
import { survey } from './survey/survey.ts'
import type { Target } from './survey/target.ts'

export type BotOptions = Setup & {
    /** The frame rate at which the script will be played. */
    fps?: number
    /** Is called with the share of the work that is done, from 0 to 1. */
    onProgress?: (share: number) => void
    signal?: AbortSignal
}

/** `time` is when the note should have been hit. One that is never judged counts as a miss. */
export type UnhitNote = Pick<Note, 'index' | 'archetype' | 'time' | 'judgment'>

/** `unhit` lists the notes that the script does not make Perfect, in order of time. */
export type Solution = { script: TouchScript; unhit: UnhitNote[]; noteCount: number }

/** The script should earn the same judgments at these frame rates too. */
const otherRates = [30, 240]

/** The bot makes up for an input offset of less than this many seconds, and ignores any other. */
const longestOffset = 10

/** The shares of the work that are done when each phase ends, for reporting progress. */
const progress = { survey: 0.2, draft: 0.5, revision: 0.95 }

/** Seconds between checkpoints. Revision changes little, so it seldom goes back to one. */
const checkpointGaps = { draft: 0.5, revision: 2 }

/** Plays a script from the start, as any other run would, to see what it really scores. */
const verify = async (
    script: TouchScript,
    session: PlaySession,
    targets: readonly Target[],
    runner: FrameRunner,
    fps: number,
): Promise<Solution> => {
    session.restart()
    const driver = new Driver(session, { fps })
    driver.touches = scriptReader(script)
    await catchFault(() => runner.run(driver, () => !driver.isOver))
    const judged = byIndex(session.notes)
    const times = new Map(targets.map(({ index, time }) => [index, time]))
    const slots = noteSlots(session.machine)
    const unhit = slots
        .map((index) => ({
            index,
            archetype: session.level.data.entities[index]!.archetype,
            time: times.get(index) ?? judged.get(index)?.time ?? session.frame.time,
            judgment: judged.get(index)?.judgment ?? 'miss',
        }))
        .filter(({ judgment }) => judgment !== 'perfect')
        .sort((a, b) => a.time - b.time)
    return { script, unhit, noteCount: slots.length }
}

/**
 * Finds touches that hit a level's notes, by trying them on the engine. Throws `EngineFault` only
 * if the level cannot be prepared: a later fault ends the search, with a script that provokes it.
 */
export const solve = async (level: Level, options: BotOptions): Promise<Solution> => {
    const { fps = defaultFps, onProgress } = options
    const runner = new FrameRunner(options)
    // The search runs frames many times, and would repeat each logged value thousands of times.
    const observers = options.observers?.filter((observer) => !observer.onDebugLog)
    const setup = { ...options, observers, yieldControl: runner.yieldControl }
    await runner.yieldControl()
    const session = await startPlay(level, setup)
    const { aspect, inputOffset } = session.conditions
    const state = new SearchState(await survey(session, setup, runner), {
        aspect,
        inputOffset: Math.abs(inputOffset) < longestOffset ? inputOffset : 0,
    })
    const { plan, targets } = state
    const budget = new Budget(runner)
    onProgress?.(progress.survey)

    const phaseAt = (rates: number[], gap: number, from: number, to: number): Phase => {
        const simulations = rates.map((rate) => new Simulation(session, plan, runner, rate, gap))
        return {
            state,
            budget,
            evaluator: new Evaluator(state, simulations),
            onNote: (done) => onProgress?.(from + ((to - from) * done) / targets.length),
        }
    }

    let drafted: TouchScript | undefined
    await catchFault(async () => {
        await draft(phaseAt([fps], checkpointGaps.draft, progress.survey, progress.draft))
        drafted = plan.script()
        const rates = [...new Set([fps, ...otherRates])]
        await revise(phaseAt(rates, checkpointGaps.revision, progress.draft, progress.revision))
    })
    let best = await verify(plan.script(), session, targets, runner, fps)
    // Revision checks each edit over a short time only, so it may have lost a note later on.
    if (drafted && best.unhit.length > 0) {
        const earlier = await verify(drafted, session, targets, runner, fps)
        if (earlier.unhit.length < best.unhit.length) best = earlier
    }
    onProgress?.(1)
    return best
}
