import { defaultFps, Driver } from '../driver/driver.ts'
import { catchFault } from '../runtime/fault.ts'
import type { Level } from '../content/level.ts'
import { scriptReader, type TouchScript } from '../replay/touch-script.ts'
import { noteSlots } from '../runtime/modes/entities.ts'
import { startPlay } from '../runtime/modes/play.ts'
import type { Note } from '../runtime/scoring/result.ts'
import type { PlaySession, Setup } from '../runtime/session.ts'
import { Budget } from './search/budget.ts'
import { Pace } from './pace.ts'
import { draft, revise, type Pass } from './search/passes.ts'
import { Referee } from './search/referee.ts'
import { Rehearsal } from './search/rehearsal.ts'
import { Scene } from './search/scene.ts'
import { survey } from './survey/survey.ts'

export type BotOptions = Setup & {
    /** The frame rate at which the script will be played. */
    fps?: number
    /** Told the share of the work that is done, from 0 to 1. */
    onProgress?: (share: number) => void
    signal?: AbortSignal
}

/** `time` is when the note should have been hit. One that is never judged counts as a miss. */
export type UnhitNote = Pick<Note, 'index' | 'archetype' | 'time' | 'judgment'>

/** `unhit` lists the notes that the script does not make Perfect, in order of time. */
export type Solution = { script: TouchScript; unhit: UnhitNote[]; noteCount: number }

/** The script should hold at these frame rates too. */
const otherRates = [30, 240]

/** Seconds. An engine can set any input offset, but no touch makes up for one beyond this. */
const longestOffset = 10

/** The shares of the work at which a pass starts and ends, and the seconds between checkpoints. */
type Stage = { from: number; to: number; stride: number }

/** Revision changes little, so it seldom goes back to a checkpoint. */
const stages = {
    draft: { from: 0.2, to: 0.5, stride: 0.5 },
    revision: { from: 0.5, to: 0.95, stride: 2 },
} satisfies Record<string, Stage>

/** Plays a script as any other run would, to see what it really scores. */
const unhitBy = async (
    script: TouchScript,
    { session, scene, pace, fps }: { session: PlaySession; scene: Scene; pace: Pace; fps: number },
): Promise<UnhitNote[]> => {
    session.restart()
    const driver = new Driver(session, { fps })
    driver.touches = scriptReader(script)
    await catchFault(() => pace.run(driver, () => !driver.isOver))
    const judged = new Map(session.notes.map((note) => [note.index, note]))
    const times = new Map(scene.targets.map(({ index, time }) => [index, time]))
    return noteSlots(session.machine)
        .map((index) => ({
            index,
            archetype: session.level.data.entities[index]!.archetype,
            time: times.get(index) ?? judged.get(index)?.time ?? session.frame.time,
            judgment: judged.get(index)?.judgment ?? 'miss',
        }))
        .filter(({ judgment }) => judgment !== 'perfect')
        .sort((a, b) => a.time - b.time)
}

/**
 * Finds touches that hit a level's notes, by trying them on the engine. Throws `EngineFault` only
 * if the level cannot be prepared: a later fault ends the search, with a script that provokes it.
 */
export const solve = async (level: Level, options: BotOptions): Promise<Solution> => {
    const { fps = defaultFps, onProgress } = options
    const pace = new Pace(options)
    // Rehearsals would repeat each logged value thousands of times.
    const observers = options.observers?.filter((observer) => !observer.onDebugLog)
    const setup = { ...options, observers, breathe: pace.breathe }
    await pace.breathe()
    const session = await startPlay(level, setup)
    const { aspect, inputOffset } = session.conditions
    const scene = new Scene(await survey(session, setup, pace), {
        aspect,
        inputOffset: Math.abs(inputOffset) < longestOffset ? inputOffset : 0,
    })
    const { plan, targets, screen } = scene
    const budget = new Budget(pace)
    onProgress?.(stages.draft.from)

    const passAt = (rates: number[], { from, to, stride }: Stage): Pass => {
        const rehearsals = rates.map((rate) => new Rehearsal(session, plan, pace, rate, stride))
        return {
            scene,
            budget,
            referee: new Referee(plan, rehearsals, targets, screen.inputOffset),
            onNote: (done) => onProgress?.(from + ((to - from) * done) / targets.length),
        }
    }
    const solutionOf = async (script: TouchScript): Promise<Solution> => ({
        script,
        noteCount: noteSlots(session.machine).length,
        unhit: await unhitBy(script, { session, scene, pace, fps }),
    })

    let drafted: TouchScript | undefined
    await catchFault(async () => {
        await draft(passAt([fps], stages.draft))
        drafted = plan.script()
        await revise(passAt([...new Set([fps, ...otherRates])], stages.revision))
    })
    let best = await solutionOf(plan.script())
    // A change is followed only so far, and may cost a note beyond that.
    if (drafted && best.unhit.length > 0) {
        const earlier = await solutionOf(drafted)
        if (earlier.unhit.length < best.unhit.length) best = earlier
    }
    onProgress?.(1)
    return best
}
