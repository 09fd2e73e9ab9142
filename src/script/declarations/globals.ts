import { blockSpecs } from '../../runtime/memory/blocks.ts'
import { type Layout, layoutOf, leavesOf } from '../memory/layout.ts'
import type { ArrayShape, RecordClass, Struct, ValueOf } from '../memory/shape.ts'
import { levelStore } from '../memory/stores.ts'
import { recordViews, type Store } from '../memory/view.ts'

type Name = 'levelMemory' | 'levelData'
export type CompositeShape = Struct | RecordClass | ArrayShape

const requireRoom = (name: Name, layout: Layout, used: number): void => {
    const { label, size } = blockSpecs[name]
    const room = (size as number) - used
    if (layout.size <= room) return
    const first = leavesOf(layout, name)[room]!.name
    throw new Error(
        `${first} does not fit: ${label} holds ${size as number} cells, and this makes ${used + layout.size}`,
    )
}

const declare = (name: Name, shape: CompositeShape): unknown => {
    const layout = layoutOf(shape, name)
    if (layout.scalar) throw new TypeError(`${name} needs an object, as in { value: Number }`)
    requireRoom(name, layout, 0)

    const block = levelStore(name)
    // Cells are reserved at first use, so an engine need not list its declarations, and one that it
    // never uses takes none of its cells.
    const store: Store = (scope, owner, label, isWrite) => {
        const base = block(scope, owner, label, isWrite)
        let offset = scope.offsets.get(layout)
        if (offset === undefined) {
            requireRoom(name, layout, (offset = scope.used[name]))
            scope.offsets.set(layout, offset)
            scope.used[name] += layout.size
        }
        return base + offset
    }
    return recordViews<NumberConstructor>(shape as never, store, name)(0)
}

/** Declares shared values that `preprocess`, `updateSequential` and `touch` may write. */
export const levelMemory = <S extends CompositeShape>(shape: S): ValueOf<S> =>
    declare('levelMemory', shape) as never

/** Declares values that all entities share, and that only `preprocess` may write. */
export const levelData = <S extends CompositeShape>(shape: S): ValueOf<S> =>
    declare('levelData', shape) as never
