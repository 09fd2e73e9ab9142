import { counted } from '../../content/text.ts'
import { cornersOnScreen, drawsBy } from '../../runtime/effects/read-draws.ts'
import type { Solution } from '../../bot/bot.ts'
import type { SolvedNote } from '../../bot/solution.ts'
import type { Observation } from '../findings.ts'
import { type CreateCheck } from './check.ts'
import { captureFrame, type FrameCapture } from './capture.ts'

/** A note's picture is taken this many seconds before its time, while it is still drawn. */
const pictureLead = 0.05

/** Says how far off the best hit was, or for a miss, where the note was to be seen. */
const detailsOf = (note: SolvedNote | undefined): string => {
    if (note?.judged && note.judged.judgment !== 'miss') {
        const { accuracy } = note.judged
        return `, ${Math.round(Math.abs(accuracy) * 1000)} ms ${accuracy < 0 ? 'early' : 'late'}`
    }
    const spot = note?.drawnAt
    return spot ? `, and it is drawn at (${spot.x.toFixed(2)}, ${spot.y.toFixed(2)})` : ''
}

/** Reports `unhittable-note` once for each archetype with notes that the bot left imperfect. */
export const checkUnhittable =
    ({ unhit, notes: solved }: Solution): CreateCheck =>
    (session) => {
        if (session.mode !== 'play') return undefined
        const { frame } = session
        const archetypes = [...new Set(unhit.map(({ archetype }) => archetype))]
        const waiting = archetypes.map((name) => unhit.find(({ archetype }) => archetype === name)!)
        const captures = new Map<number, FrameCapture>()
        return {
            frame() {
                while (waiting[0] && frame.time >= waiting[0].time - pictureLead) {
                    const { index } = waiting.shift()!
                    const own = drawsBy(frame.draws, (slot) => slot === index)
                    const marks = own.map((draw) => cornersOnScreen(frame, draw))
                    captures.set(index, captureFrame(session, marks))
                }
            },
            finish() {
                // A note that is never judged is reported as `never-judged` instead.
                const judged = new Set(session.notes.map(({ index }) => index))
                return archetypes.flatMap((archetype) => {
                    const notes = unhit.filter(
                        (note) => note.archetype === archetype && judged.has(note.index),
                    )
                    if (!notes[0]) return []
                    const { index, time, judgment } = notes[0]
                    return {
                        code: 'unhittable-note',
                        severity: 'warning',
                        message: `the bot found no touches that make ${counted(notes.length, 'note')} Perfect; its best for the first is a ${judgment}${detailsOf(solved.find((note) => note.index === index))}`,
                        archetype,
                        entity: index,
                        time,
                        count: notes.length,
                        entities: notes.map((note) => note.index),
                        capture: captures.get(index),
                    }
                })
            },
        }
    }

/** Reports `nothing-hit` when the level has notes and the bot missed every one of them. */
export const nothingHit = ({ unhit, noteCount }: Solution): Observation[] => {
    const missed = unhit.filter(({ judgment }) => judgment === 'miss').length
    if (noteCount === 0 || missed < noteCount) return []
    const message = `the bot could not hit any of the ${counted(noteCount, 'note')}, so no hit was tested`
    return [{ code: 'nothing-hit', severity: 'error', message, count: 1, mode: 'play' }]
}
