import type { Level } from '../../content/level.ts'
import { scriptReader, type TouchScript } from '../../replay/touch-script.ts'
import { noteSlots } from '../../runtime/entities.ts'
import { startPlay } from '../../runtime/play.ts'
import type { Note } from '../../runtime/result.ts'
import type { PlaySession, Setup } from '../../runtime/session.ts'
import { defaultFps, firstFrame, isPlayOver } from '../headless.ts'
import { Budget } from './budget.ts'
import { despiteFaults } from './faults.ts'
import { Pace } from './pace.ts'
import { draft, revise, type Pass } from './passes.ts'
import { Referee } from './referee.ts'
import { Rehearsal } from './rehearsal.ts'
import { Scene } from './scene.ts'
import { survey } from './survey.ts'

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
export type Solution = { script: TouchScript; unhit: UnhitNote[] }

/** The script should hold at these frame rates too. */
const otherRates = [30, 240]

/** The share of the work that is done after each stage. */
const progress = { survey: 0.15, draft: 0.5, revision: 0.6, otherRates: 0.95 }

/** Plays a script as any other run would, to see what it really scores. */
const unhitBy = async (
    script: TouchScript,
    { session, scene, pace, fps }: { session: PlaySession; scene: Scene; pace: Pace; fps: number },
): Promise<UnhitNote[]> => {
    const fingersAt = scriptReader(script)
    session.restart()
    await despiteFaults(async () => {
        for (let frame = firstFrame(session, fps); !isPlayOver(session); frame++) {
            session.step(frame / fps, fingersAt(frame / fps))
            if (pace.count()) await pace.breathe()
        }
    })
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
    const setup = { ...options, breathe: pace.breathe }
    await pace.breathe()
    const session = await startPlay(level, setup)
    const scene = new Scene(await survey(session, setup, pace), session.conditions)
    const { plan, targets, screen } = scene
    const budget = new Budget(pace)
    onProgress?.(progress.survey)

    const passAt = (rates: number[], from: number, to: number): Pass => {
        const rehearsals = rates.map((rate) => new Rehearsal(session, plan, pace, rate))
        return {
            scene,
            budget,
            referee: new Referee(plan, rehearsals, targets, screen.inputOffset),
            onNote: (done) => onProgress?.(from + ((to - from) * done) / targets.length),
        }
    }
    await despiteFaults(async () => {
        await draft(passAt([fps], progress.survey, progress.draft))
        await revise(passAt([fps], progress.draft, progress.revision))
        await revise(
            passAt([...new Set([fps, ...otherRates])], progress.revision, progress.otherRates),
        )
    })

    const script = plan.script()
    const unhit = await unhitBy(script, { session, scene, pace, fps })
    onProgress?.(1)
    return { script, unhit }
}
