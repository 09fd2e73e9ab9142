import type { LevelData, LevelDataEntity } from '@sonolus/core'
import { encode } from '../memory/layout.ts'
import { type ArchetypeClass, fieldOf } from './definition.ts'
import { EntityRef } from './entity-ref.ts'
import { type ImportedValues, StandardArchetypeName } from './fields.ts'

/** An entity of a level that is being written. An archetype's `entity` makes one. */
export class LevelEntity<A = unknown> {
    readonly archetype: string
    /** By import name. */
    readonly values: Map<string, number | LevelEntity>

    constructor(archetype: string, values: Iterable<[string, number | LevelEntity]> = []) {
        this.archetype = archetype
        this.values = new Map(values)
    }

    ref(): EntityRef<A> {
        return new EntityRef(this)
    }
}

/** An entity whose imports can still be set, so that two can refer to each other. */
export type EntityOf<A> = LevelEntity<A> & { set(values: ImportedValues<A>): void }

const fill = (entity: LevelEntity, type: ArchetypeClass, values: object): void => {
    for (const [key, value] of Object.entries(values)) {
        const { leaves, label, layout } = fieldOf(type, key, 'imported')
        if (value === undefined) continue
        for (const { name, path, scalar } of leaves) {
            const leaf = path.reduce((owner, part) => owner?.[part], value) as unknown
            if (leaf instanceof EntityRef) entity.values.set(name, leaf.target)
            else {
                encode({ ...layout, scalar }, leaf, new Float32Array(1), 0, label)
                entity.values.set(name, scalar.encode(leaf))
            }
        }
    }
}

export const createEntity = <A>(type: ArchetypeClass, values: object): EntityOf<A> => {
    const entity = new LevelEntity<A>(type.name)
    fill(entity, type, values)
    return Object.assign(entity, { set: (more: object) => fill(entity, type, more) })
}

export const bpmChange = (beat: number, bpm: number): LevelEntity =>
    new LevelEntity(StandardArchetypeName.BpmChange, Object.entries({ '#BEAT': beat, '#BPM': bpm }))

export const timeScaleChange = (beat: number, timeScale: number): LevelEntity =>
    new LevelEntity(
        StandardArchetypeName.TimeScaleChange,
        Object.entries({ '#BEAT': beat, '#TIMESCALE': timeScale }),
    )

/** Level data from entities. At level time 0 the music is `bgmOffset` seconds in. */
export const fromEntities = (entities: readonly LevelEntity[], bgmOffset = 0): LevelData => {
    const names = new Map(entities.map((entity, index) => [entity, String(index)]))
    const targets = new Set(entities.flatMap(({ values }) => [...values.values()]))
    const write = (entity: LevelEntity): LevelDataEntity => ({
        ...(targets.has(entity) && { name: names.get(entity) }),
        archetype: entity.archetype,
        data: [...entity.values].map(([name, value]) => {
            if (typeof value === 'number') return { name, value }
            const ref = names.get(value)
            if (ref !== undefined) return { name, ref }
            throw new Error(
                `${entity.archetype}.${name} refers to a ${value.archetype} that is not in the level`,
            )
        }),
    })
    return { bgmOffset, entities: entities.map(write) }
}
