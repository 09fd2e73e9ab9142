import type { Action } from '../gestures/action.ts'
import { between, isOnScreen, moved, type Spot } from '../spots.ts'

/** The first step towards an edge, in screen units. It doubles until it leaves the hit box. */
const firstStep = 0.1
const halvings = 2

/** Finds the edge of the hit box in one direction, starting from a spot inside it. */
const edgeFrom = async (
    start: Spot,
    angle: number,
    works: (spot: Spot) => Promise<boolean>,
): Promise<Spot> => {
    let inside = start
    let outside = moved(start, angle, firstStep)
    for (let step = firstStep * 2; await works(outside); step *= 2) {
        inside = outside
        outside = moved(start, angle, step)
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
