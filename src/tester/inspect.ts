import { cornerNames } from '../content/formats/schemas/assets.ts'
import { DrawCell, drawStride, ParticleCell, particleStride } from '../runtime/frame.ts'
import { InfoCell } from '../runtime/memory/cells.ts'
import type { Session } from '../runtime/session.ts'
import { tidy } from '../runtime/tidy.ts'

/**
 * The corners are in screen units, and run bottom left, top left, top right, bottom right. `x` and
 * `y` are their mean.
 */
type Quad = Record<'x' | 'y' | `${'x' | 'y'}${1 | 2 | 3 | 4}`, number>

/** A draw as the engine made it, before the skin's transforms. */
export type Draw = Quad & {
    sprite: string
    z: number
    z2: number
    z3: number
    z4: number
    alpha: number
    /** The archetype and index of the entity that drew it. A spawned entity has no index. */
    archetype: string | undefined
    entity: number | undefined
}

export type ParticleEffect = Quad & {
    effect: string
    start: number
    duration: number
    looped: boolean
}

export type Entity = {
    /** Its place in the level data. One made by `Spawn` has none. */
    index: number | undefined
    name: string | undefined
    archetype: string
    state: 'waiting' | 'active' | 'despawned'
    /** Its imports by name, as they are now. */
    data: Record<string, number>
    /** What it has exported so far, by name. */
    exports: Record<string, number>
    /** For an engine written in TypeScript, its fields by name. */
    fields: Record<string, unknown>
    /** The cells of Entity Memory and of Entity Shared Memory. */
    memory: number[]
    sharedMemory: number[]
}

export { tidy }

export const nameOf = (declared: readonly { id: number; name: string }[], id: number): string =>
    declared.find((each) => each.id === id)?.name ?? String(id)

const quadAt = (cells: Float32Array, at: number): Quad => {
    const mean = (from: number): number =>
        tidy((cells[from]! + cells[from + 2]! + cells[from + 4]! + cells[from + 6]!) / 4)
    const corners = cornerNames.map((name, cell) => [name, tidy(cells[at + cell]!)])
    return { x: mean(at), y: mean(at + 1), ...Object.fromEntries(corners) } as Quad
}

export const drawsOf = ({ frame: { draws }, data, machine }: Session): Draw[] =>
    Array.from({ length: draws.count }, (_, draw) => {
        const at = draw * drawStride
        const cell = (offset: number): number => tidy(draws.cells[at + offset]!)
        const { archetype, entity } = machine.siteOf(draws.cells[at + DrawCell.origin]!)
        return {
            sprite: nameOf(data.skin.sprites, cell(DrawCell.sprite)),
            ...quadAt(draws.cells, at + DrawCell.corners),
            z: cell(DrawCell.z),
            z2: cell(DrawCell.z + 1),
            z3: cell(DrawCell.z + 2),
            z4: cell(DrawCell.z + 3),
            alpha: cell(DrawCell.alpha),
            archetype,
            entity,
        }
    })

export const particlesOf = ({ frame: { particles }, data }: Session): ParticleEffect[] =>
    Array.from({ length: particles.count }, (_, row) => {
        const at = row * particleStride
        const effects = 'particle' in data ? data.particle.effects : []
        const cell = (offset: number): number => tidy(particles.cells[at + offset]!)
        return {
            effect: nameOf(effects, cell(ParticleCell.effect)),
            ...quadAt(particles.cells, at + ParticleCell.corners),
            start: cell(ParticleCell.start),
            duration: cell(ParticleCell.duration),
            looped: cell(ParticleCell.looped) !== 0,
        }
    })

const states = ['waiting', 'active', 'despawned'] as const

/** Describes the entity in a slot. The mode must declare its archetype. */
export const entityAt = ({ machine, level }: Session, slot: number): Entity => {
    const { memory } = machine
    const { blocks } = memory
    const { name, imports, exports } = machine.archetypeOf(slot)!
    const isSpawned = slot > memory.globalSlot
    const rowOf = (block: typeof memory.exported): number[] =>
        isSpawned && block.per === 'row' ? [] : Array.from(memory.view(block, slot), tidy)
    const named = (pairs: [string, number | undefined][]): Record<string, number> =>
        Object.fromEntries(pairs.filter((pair): pair is [string, number] => pair[1] !== undefined))

    const [data, exported] = [rowOf(blocks.entityData), rowOf(memory.exported)]
    const program = machine.program as { fieldsOf?(slot: number): Record<string, unknown> }
    return {
        index: isSpawned ? undefined : slot,
        name: level.data.entities[slot]?.name,
        archetype: name!,
        state: states[rowOf(blocks.entityInfo)[InfoCell.state] ?? states.indexOf('active')]!,
        data: named(imports.map(({ name: key, index }) => [key, data[index]])),
        exports: named(
            exports.map((key, i) => [key, Number.isNaN(exported[i]) ? undefined : exported[i]]),
        ),
        fields: program.fieldsOf?.(slot) ?? {},
        memory: rowOf(blocks.entityMemory),
        sharedMemory: rowOf(blocks.entitySharedMemory),
    }
}
