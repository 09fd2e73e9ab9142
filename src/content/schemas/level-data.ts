import type { LevelData, LevelDataEntity } from '@sonolus/core'
import { isRecord, shapeError } from '../json.ts'
import { checkLimit } from '../limits.ts'

type Field = LevelDataEntity['data'][number]

const isName = (value: unknown): value is string | number =>
    typeof value === 'string' || typeof value === 'number'

const parseFields = (data: unknown[], label: string, index: number): Field[] => {
    const fields: Field[] = []
    const wrong = (at: number, key: string, expected: string, found: unknown) =>
        shapeError(label, `entities[${index}].data[${at}]${key}`, expected, found)

    for (let at = 0; at < data.length; at++) {
        const field = data[at]
        if (!isRecord(field)) throw wrong(at, '', 'an object', field)
        const { name, value, ref } = field
        if (typeof name !== 'string') throw wrong(at, '.name', 'a string', name)
        if (isName(ref)) fields.push({ name, ref: String(ref) })
        else if (Number.isFinite(value)) fields.push({ name, value: value as number })
        else if (value != null) throw wrong(at, '.value', 'a finite number', value)
        else if (ref != null) throw wrong(at, '.ref', 'a string', ref)
        // With neither, a converter wrote `undefined` or NaN, and the import keeps its default.
    }
    return fields
}

const parseEntity = (entity: unknown, label: string, index: number): LevelDataEntity => {
    const wrong = (key: string, expected: string, found: unknown) =>
        shapeError(label, `entities[${index}]${key}`, expected, found)

    if (!isRecord(entity)) throw wrong('', 'an object', entity)
    const { archetype } = entity
    const name = entity.name ?? entity.ref
    const fields = entity.data ?? []
    if (typeof archetype === 'number') {
        throw wrong('.archetype', 'a name (levels from before Sonolus 0.7 use numbers)', archetype)
    }
    if (typeof archetype !== 'string') throw wrong('.archetype', 'a string', archetype)
    if (!Array.isArray(fields)) throw wrong('.data', 'a list', fields)
    const data = parseFields(fields, label, index)
    if (name == null) return { archetype, data }
    if (!isName(name)) throw wrong('.name', 'a string', name)
    return { name: String(name), archetype, data }
}

/** Checked by hand, for speed. The result has one spelling, so that its JSON can be hashed. */
export const parseLevelData = (json: unknown, label: string): LevelData => {
    if (!isRecord(json)) throw shapeError(label, 'level data', 'an object', json)
    const { entities } = json
    const bgmOffset = json.bgmOffset ?? 0
    if (!Array.isArray(entities)) throw shapeError(label, 'entities', 'a list', entities)
    if (!Number.isFinite(bgmOffset)) {
        throw shapeError(label, 'bgmOffset', 'a finite number', bgmOffset)
    }
    checkLimit('entities', entities.length, label)
    return {
        bgmOffset: bgmOffset as number,
        entities: entities.map((entity, index) => parseEntity(entity, label, index)),
    }
}
