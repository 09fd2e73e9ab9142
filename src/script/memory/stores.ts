import { type BlockName, blockSpecs } from '../../runtime/memory/blocks.ts'
import { Phase } from '../../runtime/callbacks.ts'
import type { Block } from '../../runtime/memory/memory.ts'
import { notInMode, type Scope } from '../scope.ts'
import { self, type Store } from './view.ts'

// The access rules. Compiled engines have an illegal write dropped; here it is an error.

export const blockNames = Object.keys(blockSpecs) as BlockName[]

const sequentialCallbacks = {
    play: 'preprocess, updateSequential and touch',
    watch: 'preprocess and updateSequential',
    preview: 'preprocess',
    tutorial: 'preprocess, navigate and update',
}

const refusal = ({ machine }: Scope, block: Block, label: string): Error => {
    if (block.writableUntil === Phase.never) return new Error(`${label} is read-only`)
    const callbacks =
        block.writableUntil === Phase.preprocess ? 'preprocess' : sequentialCallbacks[machine.mode]
    return new Error(`${label} is in ${block.label}, which can be written only in ${callbacks}`)
}

const open = (scope: Scope, index: number, label: string, isWrite: boolean): Block => {
    const block = scope.blocks[index]!
    if (block.size === 0) throw notInMode(label, scope)
    if (isWrite && scope.machine.callback.phase > block.writableUntil)
        throw refusal(scope, block, label)
    return block
}

/** A block that the level has one of. Its owners, if any, lie `stride` cells apart. */
export const levelStore = (name: BlockName, stride = 0): Store => {
    const index = blockNames.indexOf(name)
    return (scope, owner, label, isWrite) =>
        open(scope, index, label, isWrite).base + owner * stride
}

export const slotOf = (scope: Scope, owner: number): number =>
    owner === self ? scope.machine.slot : owner

/** The index of an entity of the level. */
export const rowOf = (scope: Scope, owner: number, label: string): number => {
    const slot = slotOf(scope, owner)
    if (slot < scope.machine.memory.entityCount) return slot
    throw new Error(`${label} exists only for entities of the level, and this one was spawned`)
}

/** A block that each entity of the level has, and that other entities can reach. */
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

/** A block that only its own entity can reach. */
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

/** Entity Shared Memory under the rules of Entity Memory. */
export const ownSharedStore: Store = (scope, owner, label) => {
    requireOwn(scope, owner, label)
    const { base, size } = scope.machine.memory.blocks.entitySharedMemory
    return base + scope.machine.slot * size
}
