import type { PreviewSession } from '../../runtime/session.ts'
import type { Trace } from '../observers/trace.ts'
import type { TracedPlay } from './pairing.ts'
import { groupShapes, kindOf, spritesOf, type Shape } from './shapes.ts'

/** The first shape of each entity, and of each kind. */
type Drawn = { first: Map<number | undefined, Shape>; kinds: Map<string, Shape> }

/** A play and the preview of its level, with what each of them drew. */
export type PreviewPairing = {
    play: TracedPlay
    played: Drawn
    preview: PreviewSession
    /** The preview's sprites. */
    shapes: Shape[]
    byEntity: Map<number | undefined, Shape[]>
}

const drawnIn = (trace: Trace): Drawn => {
    const drawn: Drawn = { first: new Map(), kinds: new Map() }
    for (const time of trace.times)
        for (const shape of trace.sceneAt(time)!.sprites) {
            const kind = kindOf(shape)
            if (!drawn.kinds.has(kind)) drawn.kinds.set(kind, shape)
            if (!drawn.first.has(shape.entity)) drawn.first.set(shape.entity, shape)
        }
    return drawn
}

export const pairWithPreview = (play: TracedPlay, preview: PreviewSession): PreviewPairing => {
    const shapes = spritesOf(preview)
    const byEntity = groupShapes(shapes, ({ entity }) => entity)
    return { play, played: drawnIn(play.trace), preview, shapes, byEntity }
}
