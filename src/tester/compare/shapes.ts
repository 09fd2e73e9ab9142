import { boundsOf } from '../../render/geometry/boxes.ts'
import { cornersOnScreen, drawCell, slotOfDraw } from '../../runtime/effects/read-draws.ts'
import { DrawCell } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'

/** A sprite or a particle effect as a viewer sees it, in terms that hold across modes. */
export type Shape = {
    /** Of the sprite or the effect. */
    name: string
    archetype?: string
    /** Spawned entities have none. */
    entity?: number
    /** From x1, y1 to x4, y4, in screen units. */
    corners: number[]
    alpha: number
}

/** Equal for the shapes that one archetype draws with one sprite, in any mode. */
export const kindOf = ({ archetype, name }: Shape): string => `${archetype}\n${name}`

export const groupShapes = <Key>(
    shapes: readonly Shape[],
    keyOf: (shape: Shape) => Key,
): Map<Key, Shape[]> => {
    const groups = new Map<Key, Shape[]>()
    for (const shape of shapes) {
        const key = keyOf(shape)
        if (!groups.get(key)?.push(shape)) groups.set(key, [shape])
    }
    return groups
}

/** Whether a quad has an area, of which some is on the screen. A preview has no edge. */
export const canBeSeen = ({ mode, conditions }: Session, corners: readonly number[]): boolean => {
    const { left, right, bottom, top } = boundsOf(corners)
    if (!(left < right && bottom < top && Number.isFinite(right - left + top - bottom)))
        return false
    const { aspect } = conditions
    return mode === 'preview' || (right > -aspect && left < aspect && top > -1 && bottom < 1)
}

const Cell = { sprite: 0, archetype: 1, slot: 2, alpha: 3, corners: 4 } as const
const stride = 12

/** Copies the draws of the latest frame that can be seen, in little memory. */
export const packSprites = (session: Session): Float32Array => {
    const { frame, machine } = session
    const { draws } = frame
    const cells = new Float32Array(draws.count * stride)
    const corners: number[] = []
    let at = 0
    for (let draw = 0; draw < draws.count; draw++) {
        const sprite = drawCell(draws, draw, DrawCell.sprite)
        const alpha = drawCell(draws, draw, DrawCell.alpha)
        if (!(alpha > 0) || !machine.host.sprites.has(sprite)) continue
        if (!canBeSeen(session, cornersOnScreen(frame, draw, corners))) continue
        const slot = slotOfDraw(draws, draw)
        cells[at + Cell.sprite] = sprite
        cells[at + Cell.archetype] = machine.memory.archetypeIds[slot]!
        cells[at + Cell.slot] = slot
        cells[at + Cell.alpha] = Math.min(1, alpha)
        cells.set(corners, at + Cell.corners)
        at += stride
    }
    return cells.subarray(0, at)
}

/** Reads what `packSprites` kept of a frame of this session, in the order of drawing. */
export const unpackSprites = ({ machine }: Session, cells: Float32Array): Shape[] => {
    const shapes: Shape[] = []
    for (let at = 0; at < cells.length; at += stride) {
        const slot = cells[at + Cell.slot]!
        const corners: number[] = []
        for (let cell = Cell.corners; cell < stride; cell++) corners.push(cells[at + cell]!)
        shapes.push({
            name: machine.host.sprites.nameOf(cells[at + Cell.sprite]!)!,
            archetype: machine.archetypes[cells[at + Cell.archetype]!]?.name,
            entity: slot < machine.memory.entityCount ? slot : undefined,
            corners,
            alpha: cells[at + Cell.alpha]!,
        })
    }
    return shapes
}

/** The sprites that can be seen in the latest frame. */
export const spritesOf = (session: Session): Shape[] => unpackSprites(session, packSprites(session))
