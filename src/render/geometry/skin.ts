import type { SkinData, SkinDataSprite } from '@sonolus/core'
import { cornerNames, regionOf } from './quads.ts'

/** How an engine refers to a sprite or a particle effect. */
export type Declaration = { name: string; id: number }

export type Sprite = {
    region: Float32Array
    /** A row-major 8 by 8 matrix over the corners' cells. Absent where it changes nothing. */
    transform: Float64Array | undefined
}

/** The named items by the engine's ids. Of two with one name, the first is used. */
export const byDeclaredId = <Item extends { name: string }, Compiled>(
    items: readonly Item[],
    declared: readonly Declaration[],
    compile: (item: Item) => Compiled,
): Map<number, Compiled> => {
    const byName = new Map(items.toReversed().map((item) => [item.name, item]))
    const compiled = new Map<Item, Compiled>()
    const byId = new Map<number, Compiled>()
    for (const { name, id } of declared) {
        const item = byName.get(name)
        if (!item) continue
        if (!compiled.has(item)) compiled.set(item, compile(item))
        byId.set(id, compiled.get(item)!)
    }
    return byId
}

const compileTransform = ({ transform }: SkinDataSprite): Float64Array | undefined => {
    const matrix = Float64Array.from(
        cornerNames.flatMap((output) => cornerNames.map((input) => transform[output][input] ?? 0)),
    )
    return matrix.every((weight, cell) => weight === (cell % 9 ? 0 : 1)) ? undefined : matrix
}

/** The sprites that the skin has, by the engine's ids. */
export const compileSkin = (
    skin: SkinData,
    declared: readonly Declaration[],
): Map<number, Sprite> =>
    byDeclaredId(skin.sprites, declared, (sprite) => ({
        region: regionOf(sprite, skin),
        transform: compileTransform(sprite),
    }))

/** Reads eight cells from `at` on into `corners`, through the sprite's own transform. */
export const spriteCorners = (
    { transform }: Sprite,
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
