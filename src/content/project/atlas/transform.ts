import type { SkinDataTransform } from '@sonolus/core'

const corners = [1, 2, 3, 4]
const isLeft = (corner: number): boolean => corner <= 2
const isBottom = (corner: number): boolean => corner === 1 || corner === 4

/**
 * Makes a sprite transform that scales its quad about the centre. Each new corner is a blend of the
 * four that the engine passed, so a quad in perspective grows along its own sides.
 */
export const scaledBy = ([width, height]: readonly [number, number]): SkinDataTransform => {
    const [nearX, nearY] = [(1 + width) / 2, (1 + height) / 2]
    const weight = (to: number, from: number): number =>
        (isLeft(to) === isLeft(from) ? nearX : 1 - nearX) *
        (isBottom(to) === isBottom(from) ? nearY : 1 - nearY)
    return Object.fromEntries(
        ['x', 'y'].flatMap((axis) =>
            corners.map((to) => [
                axis + to,
                Object.fromEntries(corners.map((from) => [axis + from, weight(to, from)])),
            ]),
        ),
    ) as SkinDataTransform
}
