import type { SkinData, SkinDataSprite } from '@sonolus/core'
import { cornerNames } from '../../content/formats/schemas/assets.ts'
import { byDeclaredId } from '../../runtime/effects/declared.ts'
import { regionOf } from './quads.ts'

/** How an engine refers to a sprite or a particle effect. */
export type Declaration = { name: string; id: number }

export type CompiledSprite = {
    region: Float32Array
    /** A row-major 8 by 8 matrix over the corners' cells, or undefined if it changes nothing. */
    transform: Float64Array | undefined
}

const compileTransform = ({ transform }: SkinDataSprite): Float64Array | undefined => {
    const matrix = new Float64Array(64)
    let next = 0
    for (const output of cornerNames)
        for (const input of cornerNames) matrix[next++] = transform[output][input] ?? 0
    return matrix.every((weight, cell) => weight === (cell % 9 ? 0 : 1)) ? undefined : matrix
}

/** Compiles the sprites that the skin has, keyed by the engine's ids. */
export const compileSkin = (
    skin: SkinData,
    declared: readonly Declaration[],
): Map<number, CompiledSprite> =>
    byDeclaredId(skin.sprites, declared, (sprite) => ({
        region: regionOf(sprite, skin),
        transform: compileTransform(sprite),
    }))

/** Reads eight cells from `at` on into `corners`, through the sprite's own transform. */
export const spriteCorners = (
    { transform }: CompiledSprite,
    cells: Float32Array,
    at: number,
    corners: Float64Array,
): void => {
    if (!transform) {
        for (let cell = 0; cell < 8; cell++) corners[cell] = cells[at + cell]!
        return
    }
    for (let output = 0; output < 8; output++) {
        let sum = 0
        for (let input = 0; input < 8; input++) {
            sum += transform[output * 8 + input]! * cells[at + input]!
        }
        corners[output] = sum
    }
}
