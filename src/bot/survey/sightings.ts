import { originsPerSlot } from '../../runtime/effects/draws.ts'
import { DrawCell, drawStride, type Frame } from '../../runtime/frame.ts'

import { between, distance, isOnScreen, thinned, type Spot } from '../gestures/spots.ts'
import type { Sight, Target } from './target.ts'

/** Seconds before its time at which a note is looked at. Many are gone at the time itself. */
const glance = 0.001

/** More than any note is made of. */
const mostQuads = 64

export type Sightings = {
    /** In order of time. */
    targets: readonly Target[]
    /** The family of each entity. */
    families: readonly number[]
    ribbons: Map<Target, Spot[]>
    aspect: number
}

/** The middles of a drawn quad's bottom and top edges, on the screen. */
type Quad = { entity: number; sprite: number; bottom: Spot; top: Spot }

const quadsOf = (
    { draws, skinTransform: m }: Frame,
    isWanted: (entity: number) => boolean,
): Quad[] => {
    const { cells, count } = draws
    const corner = (at: number, i: number): Spot => {
        const x = cells[at + DrawCell.corners + i * 2]!
        const y = cells[at + DrawCell.corners + i * 2 + 1]!
        const w = m[12]! * x + m[13]! * y + m[15]!
        return { x: (m[0]! * x + m[1]! * y + m[3]!) / w, y: (m[4]! * x + m[5]! * y + m[7]!) / w }
    }
    const quads: Quad[] = []
    for (let at = 0; at < count * drawStride; at += drawStride) {
        const entity = Math.floor(cells[at + DrawCell.origin]! / originsPerSlot)
        if (!isWanted(entity)) continue
        quads.push({
            entity,
            sprite: cells[at + DrawCell.sprite]!,
            bottom: between(corner(at, 0), corner(at, 3), 0.5),
            top: between(corner(at, 1), corner(at, 2), 0.5),
        })
    }
    return quads
}

/** The most central first, which is the body of a note rather than its caps or its arrow. */
const centralFirst = (spots: readonly Sight[]): Sight[] =>
    spots
        .map((spot) => ({ spot, far: spots.reduce((sum, to) => sum + distance(spot, to), 0) }))
        .sort((a, b) => Math.round((a.far - b.far) * 1000))
        .map(({ spot }) => spot)

/**
 * Looks at each note of which nothing has been seen yet, at its time, and sets its `spots` and `look`.
 * For one that draws nothing, `ribbons` gains points on what the rest of its family draws.
 */
export const lookAtNotes = async (
    { targets, families, ribbons, aspect }: Sightings,
    frameAt: (time: number) => Promise<Frame>,
): Promise<void> => {
    const notes = new Set(targets.map(({ index }) => index))
    const isVisible = (spot: Spot): boolean => isOnScreen(spot, aspect)
    let frame: Frame | undefined
    for (const target of targets.filter(
        (one) => one.spots.length === 0 && !ribbons.get(one)?.length,
    )) {
        if (frame?.time !== target.time - glance) frame = await frameAt(target.time - glance)
        const own = quadsOf(frame, (entity) => entity === target.index).slice(0, mostQuads)
        const middles = own.map(({ bottom, top, sprite }) => ({
            ...between(bottom, top, 0.5),
            sprite,
        }))
        target.spots = thinned(centralFirst(middles.filter(isVisible)), 0.1)
        target.look = [...new Set(own.map(({ sprite }) => sprite))].join()
        if (target.spots.length > 0) continue

        const ribbon = quadsOf(
            frame,
            (entity) => families[entity] === target.family && !notes.has(entity),
        )
        const points = ribbon.flatMap(({ bottom, top }) => [bottom, top]).filter(isVisible)
        ribbons.set(target, points)
    }
}
