import { running, type Scope } from '../scope.ts'
import { encode, type Layout, layoutOf, numberScalar } from './layout.ts'
import type { Shape, ValueOf } from './shape.ts'

// A view is an object with no state of its own: its properties read and write the machine's cells.
// Views are made once and kept, so using a record in memory leaves no garbage.

/** Whose cells a view shows, where there are several: an entity, a bucket or a touch. */
export const ownerKey: unique symbol = Symbol('owner')

/** The owner that stands for whichever entity is running. */
export const self = -1

export type View = { readonly [ownerKey]: number }

/** Gives the cell where an owner's values start, or throws if the access breaks a rule. */
export type Store = (scope: Scope, owner: number, label: string, isWrite: boolean) => number

export const createView = <T>(prototype: object, owner: number): T =>
    Object.preventExtensions(Object.create(prototype, { [ownerKey]: { value: owner } }) as T)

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

/** A property for views. Assigning a record copies it in. */
export const accessorOf = (
    layout: Layout,
    store: Store,
    offset: number,
    label: string,
): PropertyDescriptor & ThisType<View> => {
    const { scalar, size } = layout
    // Staged, because the value may be made of views of the very cells that it replaces.
    const staged = new Float32Array(size)
    function set(this: View, value: unknown): void {
        const scope = running(label)
        const at = store(scope, this[ownerKey], label, true) + offset
        if (scalar === numberScalar && typeof value === 'number') {
            scope.cells[at] = value
            return
        }
        encode(layout, value, staged, 0, label)
        for (let i = 0; i < size; i++) scope.cells[at + i] = staged[i]!
    }
    function getNumber(this: View): number {
        const scope = running(label)
        return scope.cells[store(scope, this[ownerKey], label, false) + offset]!
    }
    function getScalar(this: View): unknown {
        return scalar!.decode(getNumber.call(this))
    }
    if (scalar)
        return { enumerable: true, get: scalar === numberScalar ? getNumber : getScalar, set }

    const viewOf = viewsOf(layout, store, offset, label)
    function getRecord(this: View): unknown {
        return viewOf(this[ownerKey])
    }
    return { enumerable: true, get: getRecord, set }
}

/** Gives the view of a record for each owner. */
export const recordViews = <S extends Shape>(
    shape: S,
    store: Store,
    label: string,
    offset = 0,
): ((owner: number) => ValueOf<S>) =>
    viewsOf(layoutOf(shape, label), store, offset, label) as (owner: number) => ValueOf<S>

/** A record that can take several values at once. */
export class Updatable {
    /** What is left out keeps its value. */
    update(values: { [K in Exclude<keyof this, 'update'>]?: this[K] }): void {
        for (const key in values) {
            const value = values[key as keyof typeof values]
            if (value !== undefined) Object.assign(this, { [key]: value })
        }
    }
}
