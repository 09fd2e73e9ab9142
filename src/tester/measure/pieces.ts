import { between, distance, isOnScreen, type Spot } from '../../bot/spots.ts'
import type { PlaySession } from '../../runtime/session.ts'
import { spritesOf } from '../compare/shapes.ts'

/**
 * One sprite of a note, or several that are joined edge to edge, such as a body and its two caps.
 * `across` and `along` lead from the centre to the middle of a side. `across` is the more level.
 */
export type Piece = { centre: Spot; across: Spot; along: Spot }

/** No real note is drawn with more quads than this. */
const mostQuads = 64

/** Corners this close, in screen units, are one. */
const seam = 0.002

export const stepFrom = (from: Spot, step: Spot, times: number): Spot => ({
    x: from.x + step.x * times,
    y: from.y + step.y * times,
})

export const lengthOf = ({ x, y }: Spot): number => Math.hypot(x, y)

/** The corners of a piece, as x and y in turn. */
export const cornersOfPiece = ({ centre, across, along }: Piece): number[] =>
    [-1, -1, 1, 1].flatMap((side, i) => {
        const { x, y } = stepFrom(stepFrom(centre, across, side), along, i % 3 ? 1 : -1)
        return [x, y]
    })

const areJoined = (a: Spot[], b: Spot[]): boolean =>
    a.filter((corner) => b.some((other) => distance(corner, other) < seam)).length >= 2

/** Gives the line through the middle of a quad, from its left side to its right or the like. */
const midlineOf = (quad: Spot[], turn: number): [Spot, Spot] => [
    between(quad[turn]!, quad[turn + 1]!, 0.5),
    between(quad[turn + 2]!, quad[(turn + 3) % 4]!, 0.5),
]

const levelnessOf = ([from, to]: [Spot, Spot]): number =>
    Math.abs(to.x - from.x) / (distance(from, to) || 1)

/** Joined quads make a strip, whose ends are the two ends of their midlines that lie farthest apart. */
const pieceOf = (quads: Spot[][]): Piece => {
    const [first] = quads as [Spot[]]
    const turn = levelnessOf(midlineOf(first, 0)) >= levelnessOf(midlineOf(first, 1)) ? 0 : 1
    const ends = quads.flatMap((quad) => midlineOf(quad, turn)).sort((a, b) => a.x - b.x)
    const centre = between(ends[0]!, ends.at(-1)!, 0.5)
    const [bottom, top] = midlineOf(first, 1 - turn)
    return {
        centre,
        across: stepFrom(ends.at(-1)!, centre, -1),
        along: stepFrom(top, between(bottom, top, 0.5), -1),
    }
}

/** What an entity draws on the screen in the latest frame, in the order of drawing. */
export const piecesOf = (session: PlaySession, entity: number): Piece[] => {
    let groups: Spot[][][] = []
    const own = spritesOf(session).filter((sprite) => sprite.entity === entity)
    for (const { corners } of own.slice(0, mostQuads)) {
        const quad = [0, 2, 4, 6].map((at) => ({ x: corners[at]!, y: corners[at + 1]! }))
        const joined = groups.filter((group) => group.some((other) => areJoined(quad, other)))
        const [first, ...others] = joined
        if (first) first.push(...others.flat(), quad)
        groups = first ? groups.filter((group) => !others.includes(group)) : [...groups, [quad]]
    }
    return groups.map(pieceOf).filter(({ centre }) => isOnScreen(centre, session.conditions.aspect))
}
