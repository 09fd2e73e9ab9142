import type { EnginePlayDataArchetype } from '@sonolus/core'
import type { EntityMode } from '../scope.ts'
import type { ArchetypeClass } from './archetype.ts'
import { definitionOf } from './definition.ts'
import { baseClasses, callbackNames } from './modes.ts'

const ordersOf = (type: ArchetypeClass | null): Record<string, number> =>
    type
        ? { ...ordersOf(Object.getPrototypeOf(type) as ArchetypeClass), ...type.callbackOrder }
        : {}

const callbacksOf = (type: ArchetypeClass): Record<string, { index: number; order: number }> => {
    const names: readonly string[] = callbackNames[type.mode]
    const orders = ordersOf(type)
    const unknown = Object.keys(orders).find((name) => !names.includes(name))
    if (unknown)
        throw new Error(
            `${type.name}.callbackOrder: ${type.mode} mode has no callback "${unknown}"`,
        )

    const base = baseClasses[type.mode].prototype
    const own = names.filter(
        (name) => Reflect.get(type.prototype, name) !== Reflect.get(base, name),
    )
    // In a compiled engine the index names a node. Here it only marks the callback as present.
    return Object.fromEntries(own.map((name) => [name, { index: 0, order: orders[name] ?? 0 }]))
}

const describe = (type: ArchetypeClass): EnginePlayDataArchetype => {
    const fields = [...definitionOf(type).fields.values()]
    const cellsOf = (wanted: string): EnginePlayDataArchetype['imports'] =>
        fields
            .filter(({ kind }) => kind === wanted)
            .flatMap(({ leaves, offset, options }) =>
                leaves.map(({ name }, i) => ({
                    name,
                    index: offset + i,
                    ...(options.default !== undefined && { def: Number(options.default) }),
                })),
            )
    return {
        name: type.name,
        hasInput: type.isScored,
        imports: cellsOf('imported'),
        exports: cellsOf('exported').map(({ name }) => name),
        ...callbacksOf(type),
    }
}

/** Describes a mode's archetypes as a compiled engine would declare them. */
export const describeArchetypes = (
    mode: EntityMode,
    types: readonly ArchetypeClass[],
): EnginePlayDataArchetype[] =>
    types.map((type, id) => {
        if (type?.mode !== mode)
            throw new TypeError(
                `${mode} archetype ${type?.name ?? id} must extend ${baseClasses[mode].name}`,
            )
        if (types.findIndex(({ name }) => name === type.name) < id)
            throw new Error(`two ${mode} archetypes are named "${type.name}"`)
        return describe(type)
    })
