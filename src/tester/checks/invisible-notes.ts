import { counted } from '../../content/text.ts'
import { cornersOnScreen, drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { DrawCell } from '../../runtime/frame.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import { canBeSeen } from '../compare/shapes.ts'
import type { Observation } from '../findings.ts'
import type { CreateCheck } from './check.ts'
import { byArchetype, siteOfNote } from './notes.ts'

/**
 * In seconds. A hit whose accuracy is in this range was graded on its timing, which the hidden ticks
 * of a slide are not, and came when the note should have been in sight.
 */
const timedHit = { least: 0.002, most: 0.1 }

/** A longer frame may have passed over all the time in which a note was drawn. */
const longestFrame = 0.1

/** A chart may hide a few notes for effect. */
const leastShare = 0.25

/** Another entity draws a note if it draws less within this many frames of the note's judgment. */
const framesToVanish = 2

const Slot = { other: 0, unseenNote: 1, seenNote: 2 } as const

type Hit = Note & { isSeen: boolean; frame: number; othersDraws: number }

const isTimedHit = ({ judgment, accuracy }: Note): boolean =>
    judgment !== 'miss' && Math.abs(accuracy) > timedHit.least && Math.abs(accuracy) < timedHit.most

/** The warning for some notes of one archetype. In its message, `what` follows their number. */
export const invisibleNotes = (notes: readonly Note[], what: string): Observation => ({
    code: 'invisible-note',
    severity: 'warning',
    message: `${counted(notes.length, 'note')} ${what}`,
    ...siteOfNote(notes[0]!),
    count: notes.length,
    entities: notes.map(({ index }) => index),
    subject: notes[0]!.archetype,
    cause: 'unseen',
})

const observationOf = (hits: Hit[]): Observation[] => {
    const unseen = hits.filter(({ isSeen }) => !isSeen)
    if (unseen.length < leastShare * hits.length) return []
    return [
        invisibleNotes(unseen, 'had to be hit in time, and never drew anything that can be seen'),
    ]
}

/** Reports `invisible-note` for notes that a player must time, and cannot see. */
export const checkInvisibleNotes: CreateCheck = (session) => {
    if (session.mode !== 'play') return undefined
    const { frame, machine } = session
    const slots = new Uint8Array(machine.memory.entityCount)
    for (const slot of noteSlots(machine)) slots[slot] = Slot.unseenNote
    const hits: Hit[] = []
    const corners: number[] = []
    const othersDraws: number[] = []
    let previousTime = -Infinity

    const look = (): void => {
        let others = 0
        for (let draw = 0; draw < frame.draws.count; draw++) {
            const slot = slotOfDraw(frame.draws, draw)
            if (!slots[slot]) others++
            if (slots[slot] !== Slot.unseenNote) continue
            if (!(drawCell(frame.draws, draw, DrawCell.alpha) > 0)) continue
            if (canBeSeen(session, cornersOnScreen(frame, draw, corners)))
                slots[slot] = Slot.seenNote
        }
        othersDraws.push(others)
    }

    const wasDrawnByAnother = (hit: Hit): boolean =>
        othersDraws
            .slice(hit.frame, hit.frame + framesToVanish + 1)
            .some((count) => count < hit.othersDraws)

    return {
        frame() {
            const before = { frame: othersDraws.length, othersDraws: othersDraws.at(-1) ?? 0 }
            look()
            for (const note of frame.judged)
                if (isTimedHit(note) && frame.time - previousTime < longestFrame)
                    hits.push({ ...note, ...before, isSeen: slots[note.index] === Slot.seenNote })
            previousTime = frame.time
        },
        finish() {
            // The run may end with its last hit, and then nothing shows who drew that note.
            const settled = hits.filter((hit) => hit.frame + framesToVanish < othersDraws.length)
            for (const hit of settled) hit.isSeen ||= wasDrawnByAnother(hit)
            return [...byArchetype(settled).values()].flatMap(observationOf)
        },
    }
}
