import * as v from 'valibot'
import type { Kind } from '../../catalog.ts'
import { finite, listOf } from '../json.ts'
import { maybe, slider } from './common.ts'

/** Keeps only the entries that fit the schema, since servers offer much that a player cannot use. */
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

const field = {
    query: v.string(),
    name: v.string(),
    description: maybe(v.string()),
    required: maybe(v.boolean()),
}
const choices = listOf(v.object({ name: v.string(), title: v.string() }))

const formField = v.variant('type', [
    v.object({
        ...field,
        type: v.picklist(['text', 'textArea']),
        def: v.nullish(v.string(), ''),
        placeholder: v.nullish(v.string(), ''),
        /** The most characters, or 0 for any number. */
        limit: v.fallback(v.optional(v.pipe(finite, v.minValue(0))), undefined),
    }),
    v.object({ ...field, ...slider }),
    v.object({ ...field, type: v.literal('toggle'), def: v.boolean() }),
    v.object({ ...field, type: v.literal('select'), def: v.string(), values: choices }),
    v.object({ ...field, type: v.literal('multi'), def: listOf(v.boolean()), values: choices }),
])

export type FormField = v.InferOutput<typeof formField>

/** `unsupported` names the fields that we cannot show: items, files, and those that are malformed. */
export type FormFields = { options: FormField[]; unsupported: string[] }

const formFields = v.pipe(
    v.optional(someOf(v.union([formField, v.object({ name: v.string() })])), []),
    v.transform((fields): FormFields => ({
        options: fields.filter((entry) => 'type' in entry),
        unsupported: fields.flatMap((entry) => ('type' in entry ? [] : entry.name)),
    })),
)

const searchForm = v.pipe(
    v.object({ type: v.string(), title: v.string(), options: formFields }),
    v.transform(({ type, title, options }) => ({ type, title, ...options })),
)

export type SearchForm = v.InferOutput<typeof searchForm>

/** A text that only adds to a page. One that is empty, or is no text, counts as absent. */
const extraText = v.fallback(v.optional(v.pipe(v.string(), v.nonEmpty())), undefined)

const button = v.object({
    type: v.string(),
    title: extraText,
    infoType: extraText,
    itemName: extraText,
})

/** It leads to the item `itemName` if it has one, and otherwise to the overview for `infoType`. */
export type ServerButton = Omit<v.InferOutput<typeof button>, 'type'> & { kind: Kind }

export const serverInfoSchema = v.object({
    title: v.nullish(v.string(), ''),
    description: maybe(v.string()),
    buttons: v.optional(someOf(button)),
    configuration: v.fallback(v.optional(v.object({ options: formFields })), undefined),
})

/** What a kind's `info` and its `list` both say about themselves. */
const heading = {
    title: extraText,
    searches: v.optional(someOf(searchForm), []),
    /** Values that go with a quick search from this page, as a query. */
    quickSearchValues: extraText,
}

export type Heading = Partial<v.InferOutput<v.ObjectSchema<typeof heading, undefined>>>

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
    ...heading,
})

export const pageSchema = v.object({
    pageCount: v.nullish(finite, 1),
    cursor: maybe(v.string()),
    items: listOf(v.unknown()),
    ...heading,
})
