import { heap, running, type Scope } from '../scope.ts'
import { encode, type Layout, layoutOf, numberScalar } from './layout.ts'
import type { Shape, ValueOf } from './shape.ts'

// A view is an object with no state of its own: its properties read and write the machine's cells.
// Views are made once and kept, so using a record in memory leaves no garbage.

/** A view's owner is the entity, bucket or touch whose cells it shows. */
export const ownerKey: unique symbol = Symbol('owner')

/** This owner stands for whichever entity is running. */
export const self = -1

export type View = { readonly [ownerKey]: number }

/** Gives the cell where an owner's values start, or throws if the access breaks a rule. */
export type Store = (scope: Scope, owner: number, label: string, isWrite: boolean) => number

export const createView = (prototype: object, owner: number): unknown =>
    Object.preventExtensions(Object.create(prototype, { [ownerKey]: { value: owner } }))

/** Remembers what `make` gives for each owner. */
export const perOwner = <T>(make: (owner: number) => T): ((owner: number) => T) => {
    const made = new Map<number, T>()
    return (owner) => {
        let value = made.get(owner)
        if (value === undefined) made.set(owner, (value = make(owner)))
        return value
    }
}

const viewsOf = (
    layout: Layout,
    store: Store,
    offset: number,
    label: string,
): ((owner: number) => unknown) => {
    const prototype = Object.create(layout.prototype) as object
    for (const part of layout.parts) {
        const accessor = accessorOf(part.layout, store, offset + part.offset, label + part.suffix)
        Object.defineProperty(prototype, part.key, accessor)
    }
    return perOwner((owner) => createView(prototype, owner))
}

type Accessor = PropertyDescriptor & ThisType<View>

// V8 inlines only small functions, and parameters take the least bytecode to read; see `heap`.
const numberAccessor = (
    memory: typeof heap,
    toRead: (view: View) => number,
    toWrite: (view: View, type: string) => number,
): Accessor => ({
    enumerable: true,
    get(): number {
        return memory.cells[toRead(this)]!
    },
    set(value: number): void {
        memory.cells[toWrite(this, typeof value)] = value
    },
})

/** Makes a property for views. Assigning a record to it copies the record into the cells. */
export const accessorOf = (
    layout: Layout,
    store: Store,
    offset: number,
    label: string,
): Accessor => {
    const { scalar, size } = layout
    const toRead = (view: View): number =>
        store(running(label), view[ownerKey], label, false) + offset
    const toWrite = (view: View): number =>
        store(running(label), view[ownerKey], label, true) + offset
    if (scalar === numberScalar)
        return numberAccessor(heap, toRead, (view, type) => {
            if (type !== 'number')
                throw new TypeError(`${label} needs a number, and was given ${type}`)
            return toWrite(view)
        })

    const viewOf = scalar ? undefined : viewsOf(layout, store, offset, label)
    // A value is encoded here first, because it may hold views of the cells that it replaces.
    const staged = new Float32Array(size)
    return {
        enumerable: true,
        get(): unknown {
            return viewOf ? viewOf(this[ownerKey]) : scalar!.decode(heap.cells[toRead(this)]!)
        },
        set(value: unknown): void {
            const at = toWrite(this)
            encode(layout, value, staged, 0, label)
            for (let i = 0; i < size; i++) heap.cells[at + i] = staged[i]!
        },
    }
}

/** Gives the view of a record for each owner. */
export const recordViews = <S extends Shape>(
    shape: S,
    store: Store,
    label: string,
): ((owner: number) => ValueOf<S>) =>
    viewsOf(layoutOf(shape, label), store, 0, label) as (owner: number) => ValueOf<S>

/** A record that can take several values at once. */
export class Updatable {
    /** Sets the given properties, and leaves the others as they are. */
    update(values: { [K in Exclude<keyof this, 'update'>]?: this[K] }): void {
        for (const key in values) {
            const value = values[key as keyof typeof values]
            if (value !== undefined) Object.assign(this, { [key]: value })
        }
    }
}
