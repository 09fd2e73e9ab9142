import { distance, isOnScreen, nearestFirst, type Spot } from '../../bot/spots.ts'
import { lengthOf, stepFrom, type Piece } from './pieces.ts'
import type { Probe } from './probe.ts'

/** Shares of the way from a piece's centre to its end: still on the note, and clearly off it. */
const shares = { on: 0.75, off: 1.25 }

/** A place is far from a note if this many screen units lie between them. */
const farGap = 0.7

/** Another note's place is in line with this one if it is off the line by less than this. */
const lineWidth = 0.15

/** A box is off centre if its middle is away by this many screen units, and this share of its width. */
const offCentre = { distance: 0.1, share: 0.15 }

/** How the hit box lies on a piece of the note. */
export type Fit = 'covers' | 'lopsided' | 'misses'

const fitOf = (probe: Probe, { centre, across, along }: Piece, aspect: number): Fit => {
    const reaches = (step: Spot, share: number): boolean => {
        const spot = stepFrom(centre, step, share)
        return isOnScreen(spot, aspect) && probe.reaches(spot)
    }
    const ends = [-1, 1].filter((side) => isOnScreen(stepFrom(centre, across, side), aspect))
    const reached = ends.filter((side) => reaches(across, side * shares.on))
    if (reached.length === 2) return 'covers'
    if (!probe.reaches(centre)) {
        // The body of a hold is touched at one end.
        const isLong = lengthOf(along) > 2 * lengthOf(across)
        if (isLong && (reaches(along, -1) || reaches(along, 1))) return 'covers'
        return reached.length > 0 ? 'lopsided' : 'misses'
    }
    // A sprite may be wider than its box on both sides, and an outer lane may reach the screen's edge.
    const [side] = reached
    if (side === undefined || ends.length < 2) return 'covers'
    const isOuterLane = (): boolean =>
        side * centre.x > 0 && probe.reaches({ x: side * aspect, y: centre.y })
    return reaches(across, side * shares.off) && !isOuterLane() ? 'lopsided' : 'covers'
}

/** A note may draw an arrow or a line beside itself, so the piece that fits best counts. */
export const bestFit = (
    probe: Probe,
    pieces: readonly Piece[],
    aspect: number,
): { fit: Fit; piece: Piece } => {
    let best = { fit: 'misses' as Fit, piece: pieces[0]! }
    for (const piece of pieces.slice(0, 6)) {
        const fit = fitOf(probe, piece, aspect)
        if (fit === 'covers') return { fit, piece }
        if (fit === 'lopsided' && best.fit === 'misses') best = { fit, piece }
    }
    return best
}

/**
 * Whether a tap's box, which ends on the screen at both sides, has its middle on no piece's.
 * A finger that moves or holds may rightly be given more room on one side.
 */
export const isOffCentre = (
    { specimen }: Probe,
    pieces: readonly Piece[],
    { left, right }: { left: number; right: number },
    aspect: number,
): boolean => {
    const { lands, finish } = specimen.action.gesture
    if (!lands || finish !== 'stay' || Math.max(-left, right) > aspect - 0.01) return false
    const allowed = Math.max(offCentre.distance, offCentre.share * (right - left))
    return pieces.every(({ centre }) => Math.abs(centre.x - (left + right) / 2) > allowed)
}

const gapOf = ({ centre, across }: Piece, place: Spot): number =>
    distance(place, centre) - lengthOf(across)

/** Of the places where notes are drawn, gives the nearest on each side that is far from this note. */
export const farPlaces = (
    { specimen: { action } }: Probe,
    { centre, across, along }: Piece,
    pieces: readonly Piece[],
    places: readonly Spot[],
): Spot[] => {
    const half = lengthOf(across)
    // A small mark on a hold does not show how wide the hold is.
    if (!action.gesture.lands && half < 1.5 * lengthOf(along)) return []
    // A flick to one side may rightly start or end far off on that side.
    const { finish, angle = 0 } = action.gesture
    if (finish === 'flick' && Math.abs(Math.cos(angle)) > 0.5) return []
    return [-1, 1].flatMap((side) => {
        const isFar = (place: Spot): boolean => {
            const away = distance(place, centre)
            const onLine = stepFrom(centre, across, (side * away) / half)
            return (
                distance(place, onLine) < lineWidth &&
                pieces.every((each) => gapOf(each, place) > farGap)
            )
        }
        return nearestFirst(places.filter(isFar), centre).slice(0, 1)
    })
}
