import type { Frame } from '../../runtime/frame.ts'
import { between, distance, isOnScreen, onePerSquare, type Spot } from '../spots.ts'
import { quadsOf, type Quad } from './quads.ts'
import type { NoteSpot, Target } from './target.ts'

/** A note is looked at this many seconds early, since many are gone at their exact time. */
const lookAhead = 0.001

/** No real note is drawn with more quads than this. */
const mostQuads = 64

const mostLandmarks = 24

/** What a note draws at its time. */
export type Sighting = Pick<Target, 'time' | 'spots' | 'outline' | 'appearance'> & {
    /** If it draws nothing, points on what the rest of its chain draws. */
    connectorPoints: Spot[]
}

type NoteAt = Pick<Target, 'index' | 'time'>

/** Puts the most central spot first, since that is a note's body rather than its caps or arrow. */
const centralFirst = (spots: NoteSpot[]): NoteSpot[] =>
    spots.length < 2
        ? spots
        : spots
              .map((spot) => ({
                  spot,
                  far: spots.reduce((sum, to) => sum + distance(spot, to), 0),
              }))
              .sort((a, b) => Math.round((a.far - b.far) * 1000))
              .map(({ spot }) => spot)

const middleOf = ({ bottom, top, sprite }: Quad): NoteSpot => {
    const { x, y } = between(bottom, top, 0.5)
    return { x, y, sprite }
}

/** Looks at what notes draw at their times, and remembers it. */
export class DrawnNotes {
    /** The middles of the smallest things that are drawn besides notes, at the first note's time. */
    landmarks: Spot[] | undefined
    readonly #aspect: number
    readonly #notes: ReadonlySet<number>
    readonly #sightings = new Map<number, Sighting>()

    /** `notes` has the index of every note. */
    constructor(aspect: number, notes: readonly number[]) {
        this.#aspect = aspect
        this.#notes = new Set(notes)
    }

    of({ index, time }: NoteAt): Sighting | undefined {
        const sighting = this.#sightings.get(index)
        return sighting?.time === time ? sighting : undefined
    }

    isFound(note: NoteAt): boolean {
        const sighting = this.of(note)
        return sighting !== undefined && sighting.spots.length + sighting.connectorPoints.length > 0
    }

    /** The notes must be in order of time. `chains` has the chain of each entity. */
    async look(
        notes: readonly NoteAt[],
        chains: readonly number[],
        frameAt: (time: number) => Promise<Frame | undefined>,
    ): Promise<void> {
        const isVisible = (spot: Spot): boolean => isOnScreen(spot, this.#aspect)
        let frame: Frame | undefined
        for (const { index, time } of notes) {
            if (frame?.time !== time - lookAhead) frame = await frameAt(time - lookAhead)
            if (!frame) return
            this.landmarks ??= this.#landmarksIn(frame)
            const own = quadsOf(frame, (entity) => entity === index).slice(0, mostQuads)
            const spots = onePerSquare(centralFirst(own.map(middleOf).filter(isVisible)), 0.1)
            const outline = (): Spot[] =>
                own
                    .flatMap(({ left, right, bottom, top }) => [left, right, bottom, top])
                    .filter(isVisible)
            const appearance = [...new Set(own.map(({ sprite }) => sprite))].join()
            const isConnector = (entity: number): boolean =>
                chains[entity] === chains[index] && !this.#notes.has(entity)
            const connectorPoints = (spots.length > 0 ? [] : quadsOf(frame, isConnector))
                .flatMap(({ bottom, top }) => [bottom, top])
                .filter(isVisible)
            this.#sightings.set(index, { time, spots, outline, appearance, connectorPoints })
        }
    }

    #landmarksIn(frame: Frame): Spot[] {
        const sizeOf = ({ left, right, bottom, top }: Quad): number =>
            distance(left, right) + distance(bottom, top)
        const middles = quadsOf(frame, (entity) => !this.#notes.has(entity))
            .sort((a, b) => sizeOf(a) - sizeOf(b))
            .map(({ bottom, top }) => between(bottom, top, 0.5))
            .filter((spot) => isOnScreen(spot, this.#aspect))
        return onePerSquare(middles, 0.03).slice(0, mostLandmarks)
    }
}
