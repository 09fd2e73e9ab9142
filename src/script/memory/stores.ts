import { type BlockName, blockSpecs } from '../../runtime/memory/blocks.ts'
import { Phase } from '../../runtime/callbacks.ts'
import type { Block } from '../../runtime/memory/memory.ts'
import { notInMode, type Scope } from '../scope.ts'
import { self, type Store } from './view.ts'

// The stores enforce the access rules. They throw where a compiled engine's write is only dropped.

export const blockNames = Object.keys(blockSpecs) as BlockName[]

const sequentialCallbacks = {
    play: 'preprocess, updateSequential and touch',
    watch: 'preprocess and updateSequential',
    preview: 'preprocess',
    tutorial: 'preprocess, navigate and update',
}

const writeError = ({ machine }: Scope, block: Block, label: string): Error => {
    if (block.writableUntil === Phase.never) return new Error(`${label} is read-only`)
    const callbacks =
        block.writableUntil === Phase.preprocess ? 'preprocess' : sequentialCallbacks[machine.mode]
    return new Error(`${label} is in ${block.label}, which can be written only in ${callbacks}`)
}

const open = (scope: Scope, index: number, label: string, isWrite: boolean): Block => {
    const block = scope.blocks[index]!
    if (block.size === 0) throw notInMode(label, scope)
    if (isWrite && scope.machine.callback.phase > block.writableUntil)
        throw writeError(scope, block, label)
    return block
}

/** Reaches a block of which the level has one. Its owners, if any, lie `stride` cells apart. */
export const levelStore = (name: BlockName, stride = 0): Store => {
    const index = blockNames.indexOf(name)
    return (scope, owner, label, isWrite) =>
        open(scope, index, label, isWrite).base + owner * stride
}

export const slotOf = (scope: Scope, owner: number): number =>
    owner === self ? scope.machine.slot : owner

/** Returns an entity's index in the level, and throws if the entity was spawned. */
export const rowOf = (scope: Scope, owner: number, label: string): number => {
    const slot = slotOf(scope, owner)
    if (slot < scope.machine.memory.entityCount) return slot
    throw new Error(`${label} exists only for entities of the level, and this one was spawned`)
}

/** Reaches a block that each entity of the level has, and that other entities may use. */
export const publicStore = (name: BlockName): Store => {
    const index = blockNames.indexOf(name)
    return (scope, owner, label, isWrite) => {
        const { base, size } = open(scope, index, label, isWrite)
        return base + rowOf(scope, owner, label) * size
    }
}

const requireOwn = (scope: Scope, owner: number, label: string): void => {
    if (owner !== self && owner !== scope.machine.slot)
        throw new Error(`${label} is private to entity ${owner}; share values with sharedMemory()`)
}

/** Reaches a block that only its own entity may use. */
export const privateStore = (name: BlockName): Store => {
    const index = blockNames.indexOf(name)
    return (scope, owner, label, isWrite) => {
        const { base, size, per } = open(scope, index, label, isWrite)
        requireOwn(scope, owner, label)
        return base + (per === 'slot' ? scope.machine.slot : rowOf(scope, self, label)) * size
    }
}

export const exportStore: Store = (scope, owner, label, isWrite) => {
    if (!isWrite) throw new Error(`${label} is exported, and an export is write-only`)
    requireOwn(scope, owner, label)
    const { base, size } = scope.machine.memory.exported
    return base + rowOf(scope, self, label) * size
}

/** Reaches Entity Shared Memory, but under the access rules of Entity Memory. */
export const ownSharedStore: Store = (scope, owner, label) => {
    requireOwn(scope, owner, label)
    const { base, size } = scope.machine.memory.blocks.entitySharedMemory
    return base + scope.machine.slot * size
}
