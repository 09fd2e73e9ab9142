import { ContentError } from '../../content/errors.ts'
import type { Level } from '../../content/level.ts'
import type { Archetype } from '../callbacks.ts'
import type { Machine } from '../machine.ts'
import { InfoCell } from '../memory/cells.ts'

/** Values to import in place of the level's, by entity index and then by import name. */
export type Overrides = ReadonlyMap<number, ReadonlyMap<string, number>>

/** The values of `InfoCell.state`. Watch mode uses only the first two. */
export const EntityState = { waiting: 0, active: 1, despawned: 2 } as const

const timingArchetypes = new Set(['#BPM_CHANGE', '#TIMESCALE_CHANGE'])

export const setState = ({ memory }: Machine, slot: number, state: number): void => {
    const { base, size } = memory.blocks.entityInfo
    if (slot < memory.entityCount) memory.cells[base + slot * size + InfoCell.state] = state
}

/** The entities of the level whose archetype this mode declares. */
export const knownSlots = (machine: Machine): number[] => {
    const { archetypeIds, entityCount } = machine.memory
    const slots: number[] = []
    for (let slot = 0; slot < entityCount; slot++) if (archetypeIds[slot]! >= 0) slots.push(slot)
    return slots
}

export const noteSlots = (machine: Machine): number[] =>
    knownSlots(machine).filter((slot) => machine.archetypeOf(slot)!.hasInput)

/** The archetypes of the level that no mode of the engine declares. */
const unknownArchetypes = ({ data, engine }: Level): Set<string> => {
    const declared = [engine.play, engine.watch, engine.preview].flatMap(
        (mode) => mode?.archetypes.map(({ name }) => name) ?? [],
    )
    const known = new Set([...timingArchetypes, ...declared])
    return new Set(
        data.entities.map(({ archetype }) => archetype).filter((name) => !known.has(name)),
    )
}

const checkFit = (level: Level, unknown: ReadonlySet<string>): void => {
    const { play, watch, name } = level.engine
    const notes = new Set(
        (play ?? watch)?.archetypes.filter(({ hasInput }) => hasInput).map((note) => note.name),
    )
    if (notes.size === 0 || unknown.size === 0) return
    if (level.data.entities.some(({ archetype }) => notes.has(archetype))) return
    const examples = [...unknown].slice(0, 4).join(', ')
    throw new ContentError(
        level.name,
        `the level does not fit the engine "${name}", which knows none of its notes (${examples})`,
    )
}

/** The cells of Entity Data that each imported name fills. */
const importCells = (
    { memory, warnings }: Machine,
    { name: archetype, imports }: Archetype,
): Map<string, number[]> => {
    const { size } = memory.blocks.entityData
    const cells = new Map<string, number[]>()
    for (const { name, index } of imports) {
        if (index >= 0 && index < size) cells.set(name, [...(cells.get(name) ?? []), index])
        else {
            const message = `"${name}" is imported to cell ${index}, but Entity Data has ${size} cells; it is dropped`
            warnings.add('block-overflow', `${archetype} ${name}`, { archetype }, message)
        }
    }
    return cells
}

/** Gives each entity of the level its archetype, its info and its imported data. */
export const loadEntities = (machine: Machine, overrides?: Overrides): void => {
    const { level, memory, archetypes, warnings } = machine
    const { cells, blocks } = memory
    const unknown = unknownArchetypes(level)
    checkFit(level, unknown)

    // Of two archetypes or entities with one name, the first wins.
    const ids = new Map(archetypes.map(({ name }, id) => [name, id] as const).reverse())
    const indexes = new Map<string, number>()
    level.data.entities.forEach(({ name }, index) => {
        if (name !== undefined && !indexes.has(name)) indexes.set(name, index)
    })
    const imports = archetypes.map((archetype) => importCells(machine, archetype))
    const write = (entity: number, name: string, value: number): void => {
        const row = blocks.entityData.base + entity * blocks.entityData.size
        const targets = imports[memory.archetypeIds[entity]!]!.get(name)
        if (targets) for (const cell of targets) cells[row + cell] = value
    }

    level.data.entities.forEach(({ archetype, data }, entity) => {
        const id = ids.get(archetype) ?? -1
        memory.archetypeIds[entity] = id
        const info = blocks.entityInfo.base + entity * blocks.entityInfo.size
        cells[info + InfoCell.index] = entity
        cells[info + InfoCell.archetype] = id
        if (unknown.has(archetype)) {
            const message = `the engine has no archetype "${archetype}"; such entities are ignored`
            warnings.add('unknown-archetype', archetype, { archetype, entity }, message)
        }
        if (id < 0) return

        for (const { name, def } of archetypes[id]!.imports)
            if (def !== undefined) write(entity, name, def)
        for (const entry of data) {
            const value = 'ref' in entry ? indexes.get(entry.ref) : entry.value
            if (value !== undefined) write(entity, entry.name, value)
            else if ('ref' in entry && imports[id]!.has(entry.name)) {
                const message = `"${entry.name}" refers to "${entry.ref}", but no entity has that name`
                warnings.add('dangling-ref', `${id} ${entry.name}`, { archetype, entity }, message)
            }
        }
        overrides?.get(entity)?.forEach((value, name) => write(entity, name, value))
    })
}
