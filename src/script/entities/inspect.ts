import { decode } from '../memory/layout.ts'
import type { Scope } from '../scope.ts'
import { EntityRef } from './entity-ref.ts'
import { definitionAt } from './lookup.ts'

const plain = (value: unknown): unknown => {
    if (value instanceof EntityRef) return value.index
    if (value instanceof Array) return Array.from(value, plain)
    if (typeof value !== 'object' || value === null) return value
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]))
}

/** Plain copies of an entity's readable fields, for tools. It works outside callbacks. */
export const fieldsOf = (scope: Scope, slot: number): Record<string, unknown> => {
    const { mode, memory } = scope.machine
    const { entityData, entityMemory, entitySharedMemory } = memory.blocks
    const blocks = {
        imported: entityData,
        entityData,
        entityMemory: mode === 'preview' ? entitySharedMemory : entityMemory,
        sharedMemory: entitySharedMemory,
    }
    const values: Record<string, unknown> = {}
    for (const [key, { kind, layout, offset }] of definitionAt(scope, slot)?.fields ?? []) {
        if (kind === 'exported') continue
        const block = blocks[kind]
        if (block.per === 'slot' || slot < memory.entityCount)
            values[key] = plain(decode(layout, memory.view(block, slot), offset))
    }
    return values
}
