import type { LevelData, LevelDataEntity } from '@sonolus/core'
import { LevelEntity } from './archetype.ts'
import { StandardArchetypeName } from './fields.ts'

export const bpmChange = (beat: number, bpm: number): LevelEntity =>
    new LevelEntity(StandardArchetypeName.BpmChange, Object.entries({ '#BEAT': beat, '#BPM': bpm }))

export const timeScaleChange = (beat: number, timeScale: number): LevelEntity =>
    new LevelEntity(
        StandardArchetypeName.TimeScaleChange,
        Object.entries({ '#BEAT': beat, '#TIMESCALE': timeScale }),
    )

/** Makes level data from entities. At level time 0 the music is `bgmOffset` seconds in. */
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
