import { blockSpecs, standardLengths } from '../../runtime/memory/blocks.ts'
import { limits } from '../../runtime/limits.ts'
import { type Layout, layoutOf, type Leaf, leavesOf } from '../memory/layout.ts'
import { exportStore, ownSharedStore, privateStore, publicStore } from '../memory/stores.ts'
import { accessorOf, createView, perOwner, self, type Store } from '../memory/view.ts'
import type { Archetype } from './archetype.ts'
import { Field, type FieldKind } from './fields.ts'

export type EntityMode = 'play' | 'watch' | 'preview'

/** An archetype's class. */
export type ArchetypeClass<A = Archetype> = {
    readonly prototype: A
    readonly name: string
    readonly mode: EntityMode
    readonly isScored: boolean
    readonly key: number
    readonly callbackOrder: object
}

export type PlacedField = Pick<Field, 'kind' | 'options'> & {
    label: string
    offset: number
    layout: Layout
    leaves: Leaf[]
}

/** What is worked out once for an archetype's class, whichever engines it is part of. */
export type Definition = {
    type: ArchetypeClass
    fields: ReadonlyMap<string, PlacedField>
    /** `this` in callbacks. It stands for whichever entity is running. */
    self: Archetype
    entityAt: (index: number) => Archetype
}

type Room = { title: string; size: number; store: Store }

const roomIn = (
    name: 'entityData' | 'entityMemory' | 'entitySharedMemory',
    store: Store,
): Room => ({
    title: blockSpecs[name].label,
    size: standardLengths[name],
    store,
})

const dataRoom = roomIn('entityData', publicStore('entityData'))

const rooms: Record<FieldKind, Room> = {
    imported: dataRoom,
    entityData: dataRoom,
    entityMemory: roomIn('entityMemory', privateStore('entityMemory')),
    sharedMemory: roomIn('entitySharedMemory', publicStore('entitySharedMemory')),
    exported: { title: 'an export list', size: limits.exports, store: exportStore },
}

// The runtime's preview mode has no Entity Memory, but the manual gives its archetypes some.
const previewMemory: Room = { ...rooms.sharedMemory, store: ownSharedStore }

export const strayState = (label: string): Error =>
    new Error(
        `${label} is not a field, so snapshots and replays would miss it; declare it with entityMemory() or the like, or make it static, a method or a getter`,
    )

let isProbing = false

/** The one instance that is ever constructed is there to be read for its fields. */
export const isProbe = (): boolean => isProbing

const probe = (type: ArchetypeClass): [string, unknown][] => {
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

/** Engines that are older than these members may have fields of the same names, which then win. */
const replaceableMembers = ['entityLife', 'entityScore']

const define = (type: ArchetypeClass): Definition => {
    const prototype = Object.create(type.prototype) as object
    const fields = new Map<string, PlacedField>()
    const used = new Map<string, number>()
    for (const [key, field] of probe(type)) {
        const label = `${type.name}.${key}`
        if (!(field instanceof Field)) throw strayState(label)
        const { kind, shape, options } = field
        if (key in type.prototype && !replaceableMembers.includes(key))
            throw new Error(`${label}: the archetype already has a member of that name`)
        if (kind === 'exported' && type.mode !== 'play')
            throw new Error(`${label}: only play mode can export`)

        const room =
            kind === 'entityMemory' && type.mode === 'preview' ? previewMemory : rooms[kind]
        const layout = layoutOf(shape, label)
        const offset = used.get(room.title) ?? 0
        const end = offset + layout.size
        if (end > room.size)
            throw new Error(
                `${label} does not fit: ${room.title} holds ${room.size} cells, and this makes ${end}`,
            )
        used.set(room.title, end)
        const leaves = leavesOf(layout, options.name ?? key)
        fields.set(key, { kind, options, label, offset, layout, leaves })
        Object.defineProperty(prototype, key, accessorOf(layout, room.store, offset, label))
    }
    const entityAt = perOwner((owner) => createView<Archetype>(prototype, owner))
    return { type, fields, self: entityAt(self), entityAt }
}

const definitions = new WeakMap<ArchetypeClass, Definition>()

export const definitionOf = (type: ArchetypeClass): Definition => {
    let definition = definitions.get(type)
    if (!definition) definitions.set(type, (definition = define(type)))
    return definition
}

/** The field of that name and kind. */
export const fieldOf = (type: ArchetypeClass, key: string, kind: FieldKind): PlacedField => {
    const field = definitionOf(type).fields.get(key)
    if (field?.kind !== kind) throw new Error(`${type.name}.${key} is not an ${kind}() field`)
    return field
}
