import type { Action } from '../gestures/action.ts'
import { between, isOnScreen, moved, type Spot } from '../gestures/spots.ts'

/** Screen units: the first stride towards an edge, which doubles until it overshoots. */
const firstStride = 0.1
const halvings = 2

/** The last spot that still works, going from one that does in some direction. */
const edgeFrom = async (
    start: Spot,
    angle: number,
    works: (spot: Spot) => Promise<boolean>,
): Promise<Spot> => {
    let inside = start
    let outside = moved(start, angle, firstStride)
    for (let stride = firstStride * 2; await works(outside); stride *= 2) {
        inside = outside
        outside = moved(start, angle, stride)
    }
    for (let i = 0; i < halvings; i++) {
        const middle = between(inside, outside, 0.5)
        if (await works(middle)) inside = middle
        else outside = middle
    }
    return inside
}

/** Moves an action that works to the middle of its hit box, along each of some directions. */
export const centred = async (
    action: Action,
    angles: readonly number[],
    aspect: number,
    works: (action: Action) => Promise<boolean>,
): Promise<Action> => {
    const worksAt = async (spot: Spot): Promise<boolean> =>
        isOnScreen(spot, aspect) && (await works({ ...action, spot }))
    let { spot } = action
    for (const angle of angles) {
        const ahead = await edgeFrom(spot, angle, worksAt)
        const middle = between(ahead, await edgeFrom(spot, angle + Math.PI, worksAt), 0.5)
        if (await worksAt(middle)) spot = middle
    }
    return { ...action, spot }
}
