import type { Option } from '../../content/level.ts'
import { levelStore } from '../memory/stores.ts'
import { heap, running } from '../scope.ts'
import { undeclared } from './group.ts'

export type OptionBase = {
    /** The label, and the key in saved settings and replays. It defaults to the property's name. */
    name?: string
    description?: string
    /** A standard option affects the play, so the results screen lists it if it was changed. */
    standard?: boolean
    advanced?: boolean
    /** Options of one scope and name share their saved value, across levels and engines. */
    scope?: string
}

type Unnamed<O> = O extends Option ? Omit<O, 'name'> & { name?: string } : never

/** `read` turns the option's cell into its value. */
export type DeclaredOption<T> = { option: Unnamed<Option>; read: (cell: number) => T }

export const sliderOption = ({
    default: def,
    ...rest
}: OptionBase & {
    default: number
    min: number
    max: number
    step: number
    unit?: string
}): DeclaredOption<number> => {
    const { min, max, step, name = 'a slider' } = rest
    if (!(min <= def && def <= max && step > 0))
        throw new RangeError(`${name} needs min <= default <= max, and a step above 0`)
    return { option: { type: 'slider', def, ...rest }, read: (cell) => cell }
}

export const toggleOption = ({
    default: def,
    ...rest
}: OptionBase & { default: boolean }): DeclaredOption<boolean> => ({
    option: { type: 'toggle', def: def ? 1 : 0, ...rest },
    read: (cell) => cell !== 0,
})

/** Declares a choice. Callbacks read it as the index of the chosen value in `values`. */
export const selectOption = <const V extends string>({
    default: chosen,
    values,
    ...rest
}: OptionBase & { default: NoInfer<V> | number; values: readonly V[] }): DeclaredOption<number> => {
    const def = typeof chosen === 'number' ? chosen : values.indexOf(chosen)
    if (values[def] === undefined)
        throw new RangeError(`${rest.name ?? 'a select'} has no value "${chosen}" for its default`)
    return { option: { type: 'select', def, values: [...values], ...rest }, read: (cell) => cell }
}

const store = levelStore('options', 1)
const lists = new WeakMap<object, Option[]>()

/** Declares an engine's options. Callbacks read the player's values from the result. */
export const options = <T extends Record<string, DeclaredOption<unknown>>>(
    declared: T,
): { readonly [K in keyof T]: ReturnType<T[K]['read']> } => {
    const group = {}
    const list = Object.entries(declared).map(([key, { option, read }], id): Option => {
        const label = `option ${key}`
        const get = (): unknown => {
            const scope = running(label)
            if (scope.groups.options !== group) throw undeclared(key, 'options')
            // The tutorial has no Level Option block, but shares code with other modes: use
            // defaults.
            if (scope.machine.mode === 'tutorial') return read(Math.fround(option.def))
            scope.machine.memory.optionsRead[id] = 1
            return read(heap.cells[store(scope, id, label, false)]!)
        }
        Object.defineProperty(group, key, { get, enumerable: true })
        return { ...option, name: option.name ?? key }
    })
    const twice = list.find(({ name }, i) => list.findIndex((other) => other.name === name) < i)
    if (twice) throw new Error(`two options are named "${twice.name}"`)
    lists.set(group, list)
    return Object.freeze(group) as never
}

export const optionList = (group: object | undefined): Option[] => {
    const list = group ? lists.get(group) : []
    if (!list) throw new TypeError('"options" must be what options() returned')
    return list
}
