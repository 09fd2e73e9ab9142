import { chartAxes } from '../../render/geometry/preview-view.ts'
import { noteSlots } from '../../runtime/modes/entities.ts'
import { byIndex } from '../../runtime/scoring/result.ts'
import type { PreviewSession } from '../../runtime/session.ts'
import { formatNumber } from '../checks/check.ts'
import type { Observation } from '../findings.ts'
import { placeOf, seconds, Warnings } from './describe.ts'
import { centreOf } from './match.ts'
import { hasDefaultOptions } from './options.ts'
import type { PreviewPairing } from './preview-pairing.ts'
import { groupShapes, kindOf, type Shape } from './shapes.ts'

/** In screen units. A note that sits on the very edge is half shown, and so not lost. */
const edge = 0.001

type Loss = { shape: Shape; where: string; isPastEnd: boolean }

/** Gives nothing for a sprite whose middle is on the canvas. */
const lossOf = (preview: PreviewSession, shape: Shape): Loss | undefined => {
    const { heading, along, across } = chartAxes(preview)
    const [x, y] = centreOf(shape)
    const distance = heading.x * x + heading.y * y + along
    const { size } = preview.canvas
    // The first screen is shown, however short the canvas is.
    if (distance > Math.max(size, 2 * along) + edge) {
        const where = `past the end of the canvas, whose size of ${formatNumber(size)} would have to be over ${distance.toFixed(3)}`
        return { shape, where, isPastEnd: true }
    }
    if (distance < -edge)
        return { shape, where: 'before the start of the canvas', isPastEnd: false }
    const isBeside = Math.abs(heading.x ? y : x) > across + edge
    return isBeside ? { shape, where: 'beside the canvas', isPastEnd: false } : undefined
}

/** A note is lost if none of it is on the canvas, or if all of one of its sprites is past the end. */
const lossOfNote = (preview: PreviewSession, shapes: readonly Shape[]): Loss | undefined => {
    const losses = [...groupShapes(shapes, ({ name }) => name).values()].map((group) =>
        group.every((shape) => lossOf(preview, shape)) ? lossOf(preview, group[0]!) : undefined,
    )
    return (
        losses.find((loss) => loss?.isPastEnd) ??
        (losses.includes(undefined) ? undefined : losses[0])
    )
}

/** Reports `preview-cut` for the notes that a play draws, and that cannot be seen in the preview. */
export const compareCanvas = (pairing: PreviewPairing): Observation[] => {
    const { played, preview, shapes, byEntity } = pairing
    const { session } = pairing.play
    const drawing = new Set(shapes.map(({ archetype }) => archetype))
    // A preview may have one entity draw for others, as a hold's head may for its tail.
    const takenOver = groupShapes(
        shapes.filter((shape) => !played.kinds.has(kindOf(shape))),
        ({ name }) => name,
    )
    const judged = byIndex(session.notes)
    const timeOf = (entity: number): number => judged.get(entity)?.time ?? 0
    // The last note comes first, as it tells how long the canvas must be.
    const notes = noteSlots(session.machine).sort((a, b) => timeOf(b) - timeOf(a))
    // An option may have play draw for notes that are otherwise unseen, as one for hit boxes does.
    const maySkipKinds = !hasDefaultOptions(preview) && notes.some((entity) => byEntity.has(entity))

    const warnings = new Warnings()
    for (const entity of notes) {
        const { archetype, name } = played.first.get(entity) ?? {}
        if (name === undefined) continue
        const site = { archetype, callback: 'render', entity }
        const note = judged.has(entity) ? `the note at ${seconds(timeOf(entity))}` : 'the note'
        const report = (loss: Loss | undefined, what: string): void => {
            if (!loss) return
            const message = `${what} is drawn at ${placeOf(loss.shape)}, ${loss.where}`
            warnings.add('preview-cut', 'off the canvas', site, message)
        }
        const isKindAbsent = !drawing.has(archetype)
        if (byEntity.has(entity)) report(lossOfNote(preview, byEntity.get(entity)!), note)
        else if (isKindAbsent && takenOver.has(name)) {
            const losses = takenOver.get(name)!.flatMap((shape) => lossOf(preview, shape) ?? [])
            report(
                losses.findLast(({ isPastEnd }) => isPastEnd),
                `sprite "${name}" of a note`,
            )
            // One look at the sprites serves all the notes that have them.
            takenOver.set(name, [])
        } else if (!(isKindAbsent && maySkipKinds)) {
            const message = `${note} is drawn in play, with sprite "${name}", but not in the preview`
            warnings.add('preview-cut', 'not drawn', site, message)
        }
    }
    return warnings.list
}
