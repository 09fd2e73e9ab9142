import { cornersOnScreen, drawCell, drawsBy } from '../../runtime/effects/read-draws.ts'
import { DrawCell, type Frame } from '../../runtime/frame.ts'
import { between, distance, isOnScreen, onePerSquare, type Spot } from '../spots.ts'
import type { NoteSpot, Target } from './target.ts'

/** A note is looked at this many seconds early, since many are gone at their exact time. */
const lookAhead = 0.001

/** No real note is drawn with more quads than this. */
const mostQuads = 64

/** What the survey knows of the level while it looks for the notes. */
export type Layout = {
    /** The notes, in order of time. */
    targets: readonly Target[]
    /** The chain of each entity. */
    chains: readonly number[]
    /** For each note that draws nothing, points on what the rest of its chain draws at its time. */
    connectorPoints: Map<Target, Spot[]>
    aspect: number
}

/** The middles of a drawn quad's bottom and top edges, on the screen. */
type Quad = { sprite: number; bottom: Spot; top: Spot }

const quadsOf = (frame: Frame, isWanted: (entity: number) => boolean): Quad[] =>
    drawsBy(frame.draws, isWanted).map((draw) => {
        const cells = cornersOnScreen(frame, draw)
        const corner = (i: number): Spot => ({ x: cells[2 * i]!, y: cells[2 * i + 1]! })
        return {
            sprite: drawCell(frame.draws, draw, DrawCell.sprite),
            bottom: between(corner(0), corner(3), 0.5),
            top: between(corner(1), corner(2), 0.5),
        }
    })

/** Puts the most central spot first, since that is a note's body rather than its caps or arrow. */
const centralFirst = (spots: readonly NoteSpot[]): NoteSpot[] =>
    spots
        .map((spot) => ({ spot, far: spots.reduce((sum, to) => sum + distance(spot, to), 0) }))
        .sort((a, b) => Math.round((a.far - b.far) * 1000))
        .map(({ spot }) => spot)

/**
 * Sets `spots` and `appearance` for each note that has not been found yet, from what it draws at
 * its time. For a note that draws nothing, it fills in `connectorPoints` instead.
 */
export const locateDrawnNotes = async (
    { targets, chains, connectorPoints, aspect }: Layout,
    frameAt: (time: number) => Promise<Frame>,
): Promise<void> => {
    const notes = new Set(targets.map(({ index }) => index))
    const isVisible = (spot: Spot): boolean => isOnScreen(spot, aspect)
    let frame: Frame | undefined
    for (const target of targets) {
        if (target.spots.length > 0 || connectorPoints.get(target)?.length) continue
        if (frame?.time !== target.time - lookAhead) frame = await frameAt(target.time - lookAhead)
        const own = quadsOf(frame, (entity) => entity === target.index).slice(0, mostQuads)
        const middles = own.map(({ bottom, top, sprite }) => ({
            ...between(bottom, top, 0.5),
            sprite,
        }))
        target.spots = onePerSquare(centralFirst(middles.filter(isVisible)), 0.1)
        target.appearance = [...new Set(own.map(({ sprite }) => sprite))].join()
        if (target.spots.length > 0) continue

        const isConnector = (entity: number): boolean =>
            chains[entity] === target.chain && !notes.has(entity)
        const connectors = quadsOf(frame, isConnector)
        const points = connectors.flatMap(({ bottom, top }) => [bottom, top]).filter(isVisible)
        connectorPoints.set(target, points)
    }
}
