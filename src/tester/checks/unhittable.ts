import { originsPerSlot } from '../../runtime/draws.ts'
import { DrawCell, drawStride } from '../../runtime/frame.ts'
import type { PlaySession } from '../../runtime/session.ts'
import type { UnhitNote } from '../../bot/bot.ts'
import type { Observation } from '../findings.ts'
import { counted } from './check.ts'
import { captureScene, cornersOnScreen, type Scene } from './scene.ts'

/** Seconds before its time at which a note is pictured, while it is sure to be drawn still. */
const pictureLead = 0.05

export type UnhittableCheck = {
    /** To be called after each frame of the bot's play. */
    onFrame(session: PlaySession): void
    finish(session: PlaySession): Observation[]
}

const drawsOf = (session: PlaySession, entity: number): number[][] => {
    const { count, cells } = session.frame.draws
    const isOwn = (draw: number): boolean =>
        Math.floor(cells[draw * drawStride + DrawCell.origin]! / originsPerSlot) === entity
    return Array.from({ length: count }, (_, draw) => draw)
        .filter(isOwn)
        .map((draw) => cornersOnScreen(session, draw, []))
}

/** `unhittable-note`: the notes that the bot could not make Perfect, folded by archetype. */
export const checkUnhittable = (unhit: readonly UnhitNote[]): UnhittableCheck => {
    const archetypes = [...new Set(unhit.map(({ archetype }) => archetype))]
    const waiting = archetypes.map((name) => unhit.find(({ archetype }) => archetype === name)!)
    const scenes = new Map<number, Scene>()
    return {
        onFrame(session) {
            while (waiting[0] && session.frame.time >= waiting[0].time - pictureLead) {
                const { index } = waiting.shift()!
                scenes.set(index, captureScene(session, drawsOf(session, index)))
            }
        },
        finish(session) {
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
                    mode: 'play',
                    entities: notes.map((note) => note.index),
                    scene: scenes.get(index),
                }
            })
        },
    }
}
