import { between, distance, type Spot } from '../spots.ts'
import type { Quad } from '../survey/quads.ts'

/** Names a point of the picture that a finger could follow, in terms that fit like notes too. */
export type TrackName = {
    /** The archetype that draws it, or the empty text for the note itself. */
    drawer: string
    sprite: number
    /** The middle suits a ball, and an edge suits a connector that ends on the judgment line. */
    anchor: 'middle' | 'bottom' | 'top'
    /** Which of an entity's quads with that sprite it is on. */
    quad: 'nearest' | 'first' | 'last'
}

export type DrawnQuad = Quad & { drawer: string }

const anchors = ['middle', 'bottom', 'top'] as const
const picks = ['nearest', 'first', 'last'] as const

/** A track that leaps this many screen units from one frame to the next has been lost. */
const longestLeap = 0.4

/** Lists every track that some quads could be part of. */
export const trackNamesIn = (quads: readonly DrawnQuad[]): TrackName[] =>
    [...new Map(quads.map((quad) => [`${quad.drawer}\n${quad.sprite}`, quad])).values()].flatMap(
        ({ drawer, sprite }) =>
            anchors.flatMap((anchor) => picks.map((quad) => ({ drawer, sprite, anchor, quad }))),
    )

/** Follows one point of the picture from frame to frame. */
export class Track {
    readonly name: TrackName
    /** Where it was first seen, where it was farthest from that, and where it was last seen. */
    first: Spot | undefined
    farthest: Spot | undefined
    latest: Spot | undefined
    readonly #near: Spot
    #slot: number | undefined

    /** Of several points with that name, it follows the one that starts nearest to `near`. */
    constructor(name: TrackName, near: Spot) {
        this.name = name
        this.#near = near
    }

    /** Looks at the next frame, and gives the point if it is there. */
    see(quads: readonly DrawnQuad[]): Spot | undefined {
        const { drawer, sprite, anchor, quad: pick } = this.name
        const alike = quads.filter((quad) => quad.drawer === drawer && quad.sprite === sprite)
        // Where two holds cross, it keeps to the entity that it has followed so far.
        const same = alike.filter(({ slot }) => slot === this.#slot)
        const step = { first: -1, last: 1, nearest: 0 }[pick]
        const from = this.latest ?? this.#near
        const [nearest] = (same.length > 0 ? same : alike)
            .filter(({ slot }, i, all) => step === 0 || all[i + step]?.slot !== slot)
            .map((quad) => ({
                slot: quad.slot,
                spot: anchor === 'middle' ? between(quad.bottom, quad.top, 0.5) : quad[anchor],
            }))
            .filter(({ spot }) => distance(spot, from) < (this.latest ? longestLeap : Infinity))
            .sort((a, b) => distance(a.spot, from) - distance(b.spot, from))
        if (!nearest) return undefined
        this.#slot = nearest.slot
        const first = (this.first ??= nearest.spot)
        if (distance(nearest.spot, first) >= distance(this.farthest ?? first, first))
            this.farthest = nearest.spot
        return (this.latest = nearest.spot)
    }
}
