import * as v from 'valibot'
import { between } from '../../content/formats/schemas/common.ts'
import type { Option } from '../../content/level.ts'
import { withUnit, words } from '../../content/text.ts'
import { preference, type Preference } from '../storage/preferences.ts'

type Owner = { name: string; engine: { name: string } }

// Engines that share a scope may disagree on an option's range, so each checks the stored value.
const schemaOf = (option: Option): v.GenericSchema<number> => {
    if (option.type === 'slider') return between(option.min, option.max)
    const count = option.type === 'toggle' ? 2 : option.values.length
    return v.pipe(between(0, count - 1), v.integer())
}

/** The stored value. All options of one scope and name share it. With no scope, the level has its own. */
export const optionValue = (level: Owner, option: Option): Preference<number> =>
    preference(
        option.scope
            ? ['option', option.scope, option.name]
            : ['levelOption', level.engine.name, level.name, option.name],
        schemaOf(option),
        option.def,
    )

export const optionTitle = (option: Option): string => words(option.title ?? option.name)

const describeValue = (option: Option, value: number): string => {
    if (option.type === 'slider') return withUnit(value, option.unit)
    if (option.type === 'toggle') return value ? 'On' : 'Off'
    return words(option.values[value] ?? `${value}`)
}

/** The standard options that differ from their defaults, in words. */
export const changedStandardOptions = (
    options: readonly Option[],
    values: readonly number[],
): string[] =>
    options.flatMap((option, index) => {
        const value = values[index] ?? option.def
        const isChanged = option.standard && Math.fround(value) !== Math.fround(option.def)
        return isChanged ? [`${optionTitle(option)}: ${describeValue(option, value)}`] : []
    })
