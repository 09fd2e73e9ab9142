import { counted } from '../../content/text.ts'
import { cornersOnScreen, drawsBy } from '../../runtime/effects/read-draws.ts'
import type { Solution } from '../../bot/bot.ts'
import type { Observation } from '../findings.ts'
import { type CreateCheck } from './check.ts'
import { captureFrame, type FrameCapture } from './capture.ts'

/** Seconds before its time at which a note is pictured, while it is sure to be drawn still. */
const pictureLead = 0.05

/** `unhittable-note`: the notes that the bot could not make Perfect, folded by archetype. */
export const checkUnhittable =
    ({ unhit }: Solution): CreateCheck =>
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
                // A note that is never judged is an error of its own.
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
                        message: `the bot found no touches that make ${counted(notes.length, 'note')} Perfect; its best for the first is a ${judgment}`,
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

/** `nothing-hit`: the level has notes, and the bot's best for every one of them is a miss. */
export const nothingHit = ({ unhit, noteCount }: Solution): Observation[] => {
    const missed = unhit.filter(({ judgment }) => judgment === 'miss').length
    if (noteCount === 0 || missed < noteCount) return []
    const message = `the bot could not hit any of the ${counted(noteCount, 'note')}, so no hit was tested`
    return [{ code: 'nothing-hit', severity: 'error', message, count: 1, mode: 'play' }]
}
