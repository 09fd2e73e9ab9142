import { drawCell, slotOfDraw } from '../../../runtime/effects/read-draws.ts'
import { DrawCell } from '../../../runtime/frame.ts'
import type { Session } from '../../../runtime/session.ts'

/** Two archetypes' draws that tie. `key` is the same in every run that meets it first this way. */
export type Fight = { key: string; archetypes: string; sprites: number[]; layer: number }

/** Engines make a z from the number of a layer, and a small term for time or lane. */
const layerOf = (z: number): number => (Math.abs(z) < 10 ? Math.round(10 * z) / 10 : Math.round(z))

const ascending = (values: number[]): number[] => values.sort((a, b) => a - b)

/**
 * Gives the fight that two draws are part of. Two archetypes may have several, as when their
 * connectors tie and so do their heads, but one with the same layer or sprite is not a new one.
 */
export const fightOf = (
    { machine, frame: { draws } }: Session,
    pair: readonly number[],
    known: readonly Fight[],
): Fight => {
    const ids = pair.map((draw) => machine.memory.archetypeIds[slotOfDraw(draws, draw)]!)
    const archetypes = ascending(ids).join()
    const sprites = ascending(pair.map((draw) => drawCell(draws, draw, DrawCell.sprite)))
    const layer = layerOf(drawCell(draws, pair[0]!, DrawCell.z))
    const isSame = (fight: Fight): boolean =>
        fight.archetypes === archetypes &&
        (fight.layer === layer || fight.sprites.some((sprite) => sprites.includes(sprite)))
    return known.find(isSame) ?? { key: `${archetypes} ${sprites}`, archetypes, sprites, layer }
}
