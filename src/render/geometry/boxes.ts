import type { Box } from '../../runtime/frame.ts'

type Outline = Omit<Box, 'alpha' | 'align' | 'background'>

/** Lists x and y of a box's bottom left, top left, top right and bottom right corners. */
export const boxCorners = (box: Outline): number[] => {
    const cos = Math.cos((box.rotation * Math.PI) / 180)
    const sin = Math.sin((box.rotation * Math.PI) / 180)
    return [0, 1, 2, 3].flatMap((corner) => {
        const x = ((corner < 2 ? 0 : 1) - box.pivotX) * box.width
        const y = ((corner % 3 ? 1 : 0) - box.pivotY) * box.height
        return [box.anchorX + x * cos - y * sin, box.anchorY + x * sin + y * cos]
    })
}

export type Bounds = { left: number; right: number; bottom: number; top: number }

/** Returns the upright rectangle around points that are given as x and y in turn. */
export const boundsOf = (points: readonly number[]): Bounds => {
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity]
    for (let cell = 0; cell < points.length; cell += 2) {
        left = Math.min(left, points[cell]!)
        right = Math.max(right, points[cell]!)
        bottom = Math.min(bottom, points[cell + 1]!)
        top = Math.max(top, points[cell + 1]!)
    }
    return { left, right, bottom, top }
}
