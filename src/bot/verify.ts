import { Driver } from '../driver/driver.ts'
import type { Stretch } from '../driver/stretches.ts'
import { scriptReader } from '../replay/touch-script.ts'
import { catchFault } from '../runtime/fault.ts'
import { noteSlots } from '../runtime/modes/entities.ts'
import { byIndex, type Note } from '../runtime/scoring/result.ts'
import type { PlaySession } from '../runtime/session.ts'
import type { FrameRunner } from './frame-runner.ts'
import type { Action } from './gestures/action.ts'
import { screenOf } from './gestures/screen.ts'
import { scriptOf, strokesOfAll, type Stroke } from './gestures/strokes.ts'
import { Hints } from './hints.ts'
import type { Pace } from './search/pace.ts'
import { noSolution, type Solution, type SolvedNote } from './solution.ts'
import { lastTimeOf, liesInside, startTimesOf, withMargins } from './survey/scope.ts'
import type { Target } from './survey/target.ts'

const describeNotes = (
    targets: readonly Target[],
    actions: ReadonlyMap<number, Action>,
    strokes: readonly Stroke[],
    judged: ReadonlyMap<number, Note>,
    inputOffset: number,
): SolvedNote[] => {
    const notes = targets.map(
        ({ index, archetype, time, isHazard, appearance, spots }): SolvedNote => {
            const action = actions.get(index)
            const [seen] = spots
            return {
                index,
                archetype,
                time,
                judged: judged.get(index),
                isHazard,
                appearance,
                drawnAt: seen?.sprite === undefined ? undefined : { x: seen.x, y: seen.y },
                action,
                isAimedByEye: action !== undefined && spots.includes(action.spot),
                touches: [],
                stretch: { from: action?.time ?? time, to: action?.end ?? time },
            }
        },
    )
    const indexed = byIndex(notes)
    for (const [place, stroke] of strokes.entries())
        for (const index of stroke.notes) indexed.get(index)!.touches.push(place)

    const starts = startTimesOf(targets, new Hints({ ...noSolution, notes }))
    for (const note of notes) {
        const from = Math.min(note.stretch.from, starts.get(note.index)!)
        note.stretch = withMargins(from, note.stretch.to, inputOffset)
    }
    return notes
}

/** Plays some actions from the start, as any other run would, to see how the notes are judged. */
export const playAfresh = async (
    actions: ReadonlyMap<number, Action>,
    session: PlaySession,
    runner: FrameRunner,
    pace: Pace,
): Promise<Map<number, Note>> => {
    session.restart()
    const driver = new Driver(session, pace)
    driver.touches = scriptReader(scriptOf(strokesOfAll(actions, screenOf(session))))
    const last = lastTimeOf(pace.stretches)
    await catchFault(() => runner.run(driver, () => !driver.isOver && driver.nextTime <= last))
    return byIndex(session.notes)
}

/** Makes the script for some actions, and describes what it does. `judged` is how it is judged. */
export const solutionOf = (
    actions: ReadonlyMap<number, Action>,
    judged: ReadonlyMap<number, Note>,
    session: PlaySession,
    targets: readonly Target[],
    stretches: readonly Stretch[] | undefined,
): Solution => {
    const screen = screenOf(session)
    const strokes = strokesOfAll(actions, screen)
    // Only the search can tell that a hold ends outside its stretch.
    const notes = describeNotes(targets, actions, strokes, judged, screen.inputOffset).filter(
        ({ stretch }, i) => targets[i]!.isCounted && liesInside(stretches, stretch),
    )
    const times = new Map(notes.map(({ index, time }) => [index, time]))
    const slots = stretches ? [...times.keys()] : noteSlots(session.machine)
    const unhit = slots
        .filter((index) => judged.get(index)?.judgment !== 'perfect')
        .map((index) => ({
            index,
            archetype: session.level.data.entities[index]!.archetype,
            time: times.get(index) ?? judged.get(index)?.time ?? session.frame.time,
            judgment: judged.get(index)?.judgment ?? 'miss',
        }))
        .sort((a, b) => a.time - b.time)
    return { script: scriptOf(strokes), unhit, noteCount: slots.length, notes, actions, screen }
}
