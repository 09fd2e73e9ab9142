import * as v from 'valibot'
import { finite, listOf } from '../json.ts'
import { maybe } from './common.ts'

/** The entries that fit the schema. Servers offer much that a player has no use for. */
const someOf = <S extends v.GenericSchema>(schema: S) =>
    v.pipe(
        v.fallback(listOf(v.unknown()), []),
        v.transform((entries) =>
            entries.flatMap((entry): v.InferOutput<S>[] => {
                const result = v.safeParse(schema, entry)
                return result.success ? [result.output] : []
            }),
        ),
    )

const field = { query: v.string(), name: v.string(), description: maybe(v.string()) }
const choices = listOf(v.object({ name: v.string(), title: v.string() }))

const searchField = v.variant('type', [
    v.object({
        ...field,
        type: v.picklist(['text', 'textArea']),
        def: v.nullish(v.string(), ''),
        placeholder: v.nullish(v.string(), ''),
    }),
    v.object({
        ...field,
        type: v.literal('slider'),
        def: finite,
        min: finite,
        max: finite,
        step: finite,
        unit: maybe(v.string()),
    }),
    v.object({ ...field, type: v.literal('toggle'), def: v.boolean() }),
    v.object({ ...field, type: v.literal('select'), def: v.string(), values: choices }),
    v.object({ ...field, type: v.literal('multi'), def: listOf(v.boolean()), values: choices }),
])

const searchForm = v.object({
    type: v.string(),
    title: v.string(),
    options: v.optional(someOf(searchField), []),
})

export type SearchForm = v.InferOutput<typeof searchForm>

export const serverInfoSchema = v.object({
    title: v.nullish(v.string(), ''),
    description: maybe(v.string()),
    banner: v.optional(v.unknown()),
    buttons: v.optional(someOf(v.object({ type: v.string() }))),
})

export const overviewSchema = v.object({
    sections: v.optional(
        someOf(
            v.object({
                title: v.string(),
                itemType: maybe(v.string()),
                items: listOf(v.unknown()),
                searchValues: maybe(v.string()),
            }),
        ),
        [],
    ),
    searches: v.optional(someOf(searchForm), []),
})

export const pageSchema = v.object({
    pageCount: v.nullish(finite, 1),
    cursor: maybe(v.string()),
    items: listOf(v.unknown()),
})
