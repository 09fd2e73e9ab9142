import { isInStretches } from '../../driver/stretches.ts'
import { invisibleNotes } from '../checks/invisible-notes.ts'
import { byArchetype } from '../checks/notes.ts'
import type { Observation } from '../findings.ts'
import { hasDefaultOptions } from './options.ts'
import type { PreviewPairing } from './preview-pairing.ts'
import { kindOf } from './shapes.ts'

/** A single note may have flashed by between two of the frames that a trace keeps. */
const leastNotes = 2

/**
 * Reports `invisible-note` for a kind of note that the preview draws and play never does. A play
 * alone cannot tell a hidden tick from one that lost its sprite.
 */
export const unseenKinds = ({ play, played, shapes, byEntity }: PreviewPairing): Observation[] => {
    const { session, trace } = play
    const notes = session.notes.filter(({ time }) => isInStretches(trace.stretches, time))
    // An option may hide notes, and an engine may have other entities draw all of them.
    if (!hasDefaultOptions(session) || !notes.some(({ index }) => played.first.has(index)))
        return []

    const previewKinds = new Set(shapes.map(kindOf))
    // Play may have one entity draw for others, as a hold's head may for its ticks.
    const takenOver = new Set(
        [...played.kinds].flatMap(([kind, { name }]) => (previewKinds.has(kind) ? [] : name)),
    )
    return [...byArchetype(notes).values()].flatMap((own) => {
        const sprites = own.flatMap(({ index }) => byEntity.get(index) ?? [])
        const isSeen =
            own.some(({ index }) => played.first.has(index)) ||
            sprites.some(({ name }) => takenOver.has(name))
        if (isSeen || sprites.length === 0 || own.length < leastNotes) return []
        const what = `never drew anything that can be seen in play, though the preview draws sprite "${sprites[0]!.name}" for such a note`
        return [invisibleNotes(own, what)]
    })
}
