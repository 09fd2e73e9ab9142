import { blockSpecs, standardLengths } from '../../runtime/memory/blocks.ts'
import { limits } from '../../runtime/limits.ts'
import { type Layout, layoutOf, type Leaf, leavesOf } from '../memory/layout.ts'
import { exportStore, ownSharedStore, privateStore, publicStore } from '../memory/stores.ts'
import { accessorOf, createView, perOwner, self, type Store } from '../memory/view.ts'
import type { EntityClass } from '../scope.ts'
import { Field, type FieldKind } from './fields.ts'

type EntityBlock = keyof typeof standardLengths

type PlacedField = Pick<Field, 'kind' | 'options'> & {
    label: string
    /** An exported field lies in no block. */
    block?: EntityBlock
    offset: number
    layout: Layout
    leaves: Leaf[]
}

/** The fields and views of an archetype's class. They are made once, and shared by all engines. */
type Definition = {
    fields: ReadonlyMap<string, PlacedField>
    /** Callbacks get this as `this`. It stands for whichever entity is running. */
    self: unknown
    entityAt: (index: number) => unknown
}

/** The cells that the fields of one kind are placed in. */
type Area = { title: string; size: number; store: Store; block?: EntityBlock }

const areaIn = (block: EntityBlock, storeOf: (block: EntityBlock) => Store): Area => ({
    title: blockSpecs[block].label,
    size: standardLengths[block],
    store: storeOf(block),
    block,
})

const areas: Record<FieldKind, Area> = {
    imported: areaIn('entityData', publicStore),
    entityData: areaIn('entityData', publicStore),
    entityMemory: areaIn('entityMemory', privateStore),
    sharedMemory: areaIn('entitySharedMemory', publicStore),
    exported: { title: 'an export list', size: limits.exports, store: exportStore },
}

// Sonolus has no Entity Memory in preview mode, so such fields go in Entity Shared Memory there.
const previewMemory: Area = { ...areas.sharedMemory, store: ownSharedStore }

const strayState = (label: string): Error =>
    new Error(
        `${label} is not a field, so snapshots and replays would miss it; declare it with entityMemory() or the like, or make it static, a method or a getter`,
    )

let isProbing = false

/** A class is constructed only once, as a probe from which its fields are read. */
export const isProbe = (): boolean => isProbing

/** This ends every entity's prototype chain, so it sees only assignments that name no field. */
export const strayStateGuard: object = new Proxy(
    {},
    {
        set: (target, key, value, entity: object) => {
            if (isProbing) return Reflect.set(target, key, value, entity)
            throw strayState(`${entity.constructor.name}.${String(key)}`)
        },
    },
)

const probe = (type: EntityClass): [string, unknown][] => {
    for (let owner: object = type; owner; owner = Object.getPrototypeOf(owner) as object) {
        const member = /\bthis\.(#\w+)/.exec(typeof owner === 'function' ? String(owner) : '')?.[1]
        if (member)
            throw new Error(`${type.name}.${member}: entities cannot have # members; use "private"`)
    }
    isProbing = true
    try {
        return Object.entries(Reflect.construct(type as unknown as new () => object, []))
    } finally {
        isProbing = false
    }
}

/** An older engine may have fields with these names, so a field may replace these members. */
const replaceableMembers = ['entityLife', 'entityScore']

const define = (type: EntityClass): Definition => {
    const members = type.prototype as object
    const prototype = Object.create(members) as object
    const fields = new Map<string, PlacedField>()
    const used = new Map<string, number>()
    for (const [key, field] of probe(type)) {
        const label = `${type.name}.${key}`
        if (!(field instanceof Field)) throw strayState(label)
        const { kind, shape, options } = field
        if (key in members && !replaceableMembers.includes(key))
            throw new Error(`${label}: the archetype already has a member of that name`)
        if (kind === 'exported' && type.mode !== 'play')
            throw new Error(`${label}: only play mode can export`)

        const area =
            kind === 'entityMemory' && type.mode === 'preview' ? previewMemory : areas[kind]
        const layout = layoutOf(shape, label)
        const offset = used.get(area.title) ?? 0
        const end = offset + layout.size
        if (end > area.size)
            throw new Error(
                `${label} does not fit: ${area.title} holds ${area.size} cells, and this makes ${end}`,
            )
        used.set(area.title, end)
        const leaves = leavesOf(layout, options.name ?? key)
        fields.set(key, { kind, options, label, block: area.block, offset, layout, leaves })
        Object.defineProperty(prototype, key, accessorOf(layout, area.store, offset, label))
    }
    const entityAt = perOwner((owner) => createView(prototype, owner))
    return { fields, self: entityAt(self), entityAt }
}

const definitions = new WeakMap<EntityClass, Definition>()

export const definitionOf = (type: EntityClass): Definition => {
    let definition = definitions.get(type)
    if (!definition) definitions.set(type, (definition = define(type)))
    return definition
}

/** Returns the field of that name, and throws unless it is of that kind. */
export const fieldOf = (type: EntityClass, key: string, kind: FieldKind): PlacedField => {
    const field = definitionOf(type).fields.get(key)
    if (field?.kind !== kind) throw new Error(`${type.name}.${key} is not an ${kind}() field`)
    return field
}
