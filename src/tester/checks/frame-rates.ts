import { Warnings, type Diagnostic } from '../../runtime/diagnostics.ts'
import { byIndex, type BriefNote } from '../../runtime/scoring/result.ts'
import { siteOfNote } from './notes.ts'

/** The notes that one script earned at one frame rate. */
export type RatedPlay = { fps: number; notes: readonly BriefNote[] }

/** Says how one note fared at each rate, or gives undefined where that is no fault. */
export type Difference = (notes: readonly (BriefNote | undefined)[]) => string[] | undefined

/** In seconds. A touch's own time gives the same accuracy at any rate, but for rounding. */
const accuracySlack = 0.002

export const otherJudgment: Difference = (notes) => {
    const judgments = notes.map((note) => note?.judgment ?? 'no judgment')
    return new Set(judgments).size > 1 ? judgments : undefined
}

/** Ignores the slip of one grade that a gesture may owe to the frame in which it is noticed. */
export const perfectOrMiss: Difference = (notes) => {
    const judgments = otherJudgment(notes)
    return judgments?.includes('perfect') && judgments.includes('miss') ? judgments : undefined
}

export const otherAccuracy: Difference = (notes) => {
    const accuracies = notes.map((note) => note!.accuracy)
    if (Math.max(...accuracies) - Math.min(...accuracies) <= accuracySlack) return undefined
    return notes.map((note) => `${note!.judgment} (${Math.round(1000 * note!.accuracy)} ms)`)
}

/** Reports `frame-rate-dependent`. `touches` says what was played, as in "the same taps". */
export const compareFrameRates = (
    plays: readonly RatedPlay[],
    differenceOf: Difference,
    touches: string,
): Diagnostic[] => {
    const found = new Warnings()
    const notesByRate = plays.map(({ notes }) => byIndex(notes))
    const notes = byIndex(plays.flatMap((play) => play.notes))
    for (const note of [...notes.values()].sort((a, b) => a.time - b.time)) {
        const outcomes = differenceOf(notesByRate.map((play) => play.get(note.index)))
        if (!outcomes) continue
        const rated = outcomes.map((outcome, i) => `${outcome} at ${plays[i]!.fps} fps`)
        const message = `${touches} give ${rated.join(', ')}`
        found.add('frame-rate-dependent', note.archetype, siteOfNote(note), message)
    }
    return found.list
}
