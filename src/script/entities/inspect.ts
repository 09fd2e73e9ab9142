import { decode } from '../memory/layout.ts'
import type { Scope } from '../scope.ts'
import { EntityRef } from './archetype.ts'
import { definitionOf } from './definition.ts'
import { classAt } from './lookup.ts'

const plain = (value: unknown): unknown => {
    if (value instanceof EntityRef) return value.index
    if (value instanceof Array) return Array.from(value, plain)
    if (typeof value !== 'object' || value === null) return value
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]))
}

/** Copies an entity's readable fields as plain values, for tools. It works outside callbacks. */
export const fieldsOf = (scope: Scope, slot: number): Record<string, unknown> => {
    const { memory } = scope.machine
    const type = classAt(scope, slot)
    const values: Record<string, unknown> = {}
    for (const [key, { block: name, layout, offset }] of type ? definitionOf(type).fields : []) {
        if (!name) continue
        const block = memory.blocks[name]
        if (block.per === 'slot' || slot < memory.entityCount)
            values[key] = plain(decode(layout, memory.view(block, slot), offset))
    }
    return values
}
