import type { LevelData, LevelDataEntity } from '@sonolus/core'
import { tooOld, type ContentWarning } from '../../errors.ts'
import { isRecord, shapeError } from '../json.ts'
import { checkLimit } from '../../limits.ts'

type Field = LevelDataEntity['data'][number]

const isName = (value: unknown): value is string | number =>
    typeof value === 'string' || typeof value === 'number'

/** The file being read, and the places in it where a value was null. */
type Reading = { label: string; nulls: string[] }

const parseFields = (data: unknown[], { label, nulls }: Reading, index: number): Field[] => {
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
        else if (value === null) nulls.push(`entities[${index}].data[${at}]`)
    }
    return fields
}

const parseEntity = (entity: unknown, reading: Reading, index: number): LevelDataEntity => {
    const wrong = (key: string, expected: string, found: unknown) =>
        shapeError(reading.label, `entities[${index}]${key}`, expected, found)

    if (!isRecord(entity)) throw wrong('', 'an object', entity)
    const { archetype } = entity
    const name = entity.name ?? entity.ref
    const fields = entity.data ?? []
    if (typeof archetype === 'number')
        throw tooOld(reading.label, `entities[${index}].archetype is a number, not a name`)
    if (typeof archetype !== 'string') throw wrong('.archetype', 'a string', archetype)
    if (!Array.isArray(fields)) throw wrong('.data', 'a list', fields)
    const data = parseFields(fields, reading, index)
    if (name == null) return { archetype, data }
    if (!isName(name)) throw wrong('.name', 'a string', name)
    return { name: String(name), archetype, data }
}

/** This uses no schema, for speed. Equal levels give equal JSON, so the result can be hashed. */
export const parseLevelData = (
    json: unknown,
    label: string,
    warnings: ContentWarning[] = [],
): LevelData => {
    if (!isRecord(json)) throw shapeError(label, 'level data', 'an object', json)
    const { entities } = json
    const bgmOffset = json.bgmOffset ?? 0
    if (!Array.isArray(entities)) throw shapeError(label, 'entities', 'a list', entities)
    if (!Number.isFinite(bgmOffset)) {
        throw shapeError(label, 'bgmOffset', 'a finite number', bgmOffset)
    }
    checkLimit('entities', entities.length, label)
    const nulls: string[] = []
    const parsed = entities.map((entity, index) => parseEntity(entity, { label, nulls }, index))
    if (nulls.length) {
        const message = `${label}: ${nulls.length} of its values are null (a NaN or Infinity lost in JSON) and count as absent, first ${nulls[0]}`
        warnings.push({ code: 'null-value', message })
    }
    return { bgmOffset: bgmOffset as number, entities: parsed }
}
