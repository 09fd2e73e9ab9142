import type { LevelDataEntity } from '@sonolus/core'

/** A field with more values than this is a measure, such as a position, rather than a kind. */
const mostKinds = 32

/** For each entity, a text that is equal for those of its archetype with the same kind of data. */
export const traitsOf = (entities: readonly LevelDataEntity[]): string[] => {
    const fields = entities.map(({ archetype, data }) =>
        data.flatMap((entry) =>
            'value' in entry && entry.name !== '#BEAT'
                ? { ...entry, key: `${archetype}\n${entry.name}` }
                : [],
        ),
    )
    const values = new Map<string, Set<number>>()
    for (const { key, value } of fields.flat())
        values.set(key, (values.get(key) ?? new Set<number>()).add(value))
    return fields.map((own) =>
        own
            .flatMap(({ key, name, value }) =>
                values.get(key)!.size > mostKinds ? [] : `${name}=${value}`,
            )
            .join(),
    )
}
