import { originsPerSlot } from '../../runtime/draws.ts'
import { DrawCell, drawStride, type Frame } from '../../runtime/frame.ts'
import { groupBy } from './group.ts'
import type { Pace } from './pace.ts'
import {
    between,
    distance,
    isOnScreen,
    nearestFirst,
    squareOf,
    thinned,
    type Spot,
} from './spots.ts'
import type { Target } from './target.ts'

/** Seconds before its time at which a note is looked at. Many are gone at the time itself. */
const glance = 0.001

/** More than any note is made of. */
const mostQuads = 64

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
const centralFirst = (spots: readonly Spot[]): Spot[] =>
    spots
        .map((spot) => ({ spot, far: spots.reduce((sum, to) => sum + distance(spot, to), 0) }))
        .sort((a, b) => Math.round((a.far - b.far) * 1000))
        .map(({ spot }) => spot)

/** Where a chain of quads stops. A slide's ribbon stops at the finger. */
const looseEnds = (quads: readonly Quad[]): Spot[] => {
    const ends = groupBy(
        quads.flatMap(({ bottom, top }) => [bottom, top]),
        (spot) => squareOf(spot, 0.005),
    )
    return [...ends.values()].flatMap((shared) => (shared.length === 1 ? shared : []))
}

/** Finds where notes are from what they and their families draw. */
export class Sightings {
    readonly #targets: readonly Target[]
    readonly #families: readonly number[]
    readonly #aspect: number
    readonly #ribbonEnds = new Map<Target, Spot[]>()

    /** The targets are in order of time. */
    constructor(targets: readonly Target[], families: readonly number[], aspect: number) {
        this.#targets = targets
        this.#families = families
        this.#aspect = aspect
    }

    /** Looks at each note that has not been seen yet. `frameAt` runs one of the engine's modes. */
    async look(frameAt: (time: number) => Frame, pace: Pace): Promise<void> {
        const notes = new Set(this.#targets.map(({ index }) => index))
        const isVisible = (spot: Spot): boolean => isOnScreen(spot, this.#aspect)
        let frame: Frame | undefined
        for (const target of this.#targets.filter(({ spots }) => spots.length === 0)) {
            if (frame?.time !== target.time - glance) frame = frameAt(target.time - glance)
            const own = quadsOf(frame, (entity) => entity === target.index).slice(0, mostQuads)
            const middles = own.map(({ bottom, top }) => between(bottom, top, 0.5))
            target.spots = thinned(centralFirst(middles.filter(isVisible)), 0.1)
            target.look = [...new Set(own.map(({ sprite }) => sprite))].join()
            if (target.spots.length === 0 && !this.#ribbonEnds.get(target)?.length) {
                const isRibbon = (entity: number): boolean =>
                    this.#families[entity] === target.family && !notes.has(entity)
                this.#ribbonEnds.set(target, looseEnds(quadsOf(frame, isRibbon)).filter(isVisible))
            }
            if (pace.count()) await pace.breathe()
        }
    }

    /** Places the notes that draw nothing by their family. */
    inferUnseen(): void {
        const seen = new Set(this.#targets.filter(({ spots }) => spots.length > 0))
        const nearestSeen = (
            order: readonly Target[],
            link: 'previous' | 'next',
        ): Map<Target, Target | undefined> => {
            const found = new Map<Target, Target | undefined>()
            for (const target of order) {
                const other = target[link]
                found.set(target, other && (seen.has(other) ? other : found.get(other)))
            }
            return found
        }
        const earlier = nearestSeen(this.#targets, 'previous')
        const later = nearestSeen(this.#targets.toReversed(), 'next')
        for (const target of this.#targets.filter((one) => !seen.has(one))) {
            const ends = this.#ribbonEnds.get(target) ?? []
            const from = earlier.get(target) ?? later.get(target)
            const to = later.get(target) ?? from
            if (from && to) {
                const share =
                    to.time > from.time ? (target.time - from.time) / (to.time - from.time) : 0
                const onTheWay = between(from.spots[0]!, to.spots[0]!, share)
                target.spots = [...nearestFirst(ends, onTheWay).slice(0, 2), onTheWay]
            } else {
                target.spots = ends.toSorted((a, b) => a.y - b.y).slice(0, 2)
            }
        }
    }
}
