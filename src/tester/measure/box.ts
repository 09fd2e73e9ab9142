import { between, distance, type Spot } from '../../bot/spots.ts'

/** Edges are found to within half of this many screen units. */
const resolution = 0.02

/** A corner is tried this far inside the box's bounds, in screen units. */
const inset = 0.03

type Reaches = (spot: Spot) => boolean

/** Finds where the box ends on the way from a spot inside it to `end`. */
const edgeTowards = (start: Spot, end: Spot, reaches: Reaches): Spot => {
    if (reaches(end)) return end
    let [inside, outside] = [start, end]
    while (distance(inside, outside) > resolution) {
        const middle = between(inside, outside, 0.5)
        if (reaches(middle)) inside = middle
        else outside = middle
    }
    return between(inside, outside, 0.5)
}

/**
 * Traces the outline of a hit box, from a spot inside it, as eight points: the edge in each of the
 * four directions, and towards each corner. The box is taken to be in one piece, with no dents.
 */
export const outlineOf = (start: Spot, aspect: number, reaches: Reaches): Spot[] => {
    const left = edgeTowards(start, { ...start, x: -aspect }, reaches).x
    const right = edgeTowards(start, { ...start, x: aspect }, reaches).x
    const { x, y } = start
    const bottom = edgeTowards(start, { x, y: -1 }, reaches).y
    const top = edgeTowards(start, { x, y: 1 }, reaches).y
    const corner = (end: Spot): Spot => {
        const within = {
            x: end.x - Math.sign(end.x - x) * Math.min(inset, Math.abs(end.x - x)),
            y: end.y - Math.sign(end.y - y) * Math.min(inset, Math.abs(end.y - y)),
        }
        const edge = edgeTowards(start, within, reaches)
        if (edge !== within) return edge
        // A lane in perspective is wider at this corner than beside the note.
        const outwards = Math.sign(end.x - x)
        const beyond = { x: end.x + outwards * inset, y: within.y }
        if (Math.abs(beyond.x) >= aspect || !reaches(beyond)) return end
        return { x: edgeTowards(beyond, { ...beyond, x: outwards * aspect }, reaches).x, y: end.y }
    }
    return [
        { x: left, y },
        corner({ x: left, y: top }),
        { x, y: top },
        corner({ x: right, y: top }),
        { x: right, y },
        corner({ x: right, y: bottom }),
        { x, y: bottom },
        corner({ x: left, y: bottom }),
    ]
}
