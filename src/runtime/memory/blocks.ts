import type { EntityLengths } from '../../content/engine.ts'
import type { Mode } from '../../content/level.ts'
import { Phase } from '../callbacks.ts'
import { limits } from '../limits.ts'
import { bucketStride, noteLifeStride, touchStride } from './cells.ts'

/** What a block's size depends on. */
export type Counts = EntityLengths & {
    options: number
    rom: number
    buckets: number
    archetypes: number
}

/** The cells that each entity has, where the engine does not declare another number. */
export const standardLengths = { entityMemory: 64, entityData: 32, entitySharedMemory: 32 } as const

export type BlockSpec = {
    /** Its name in the specification. */
    label: string
    /** The number of cells. Where `per` is set, each entity has this many. */
    size: number | ((counts: Counts, mode: Mode) => number)
    /** With `slot`, every entity has its own cells. With `row`, only the level's entities do. */
    per?: 'slot' | 'row'
    writableUntil: Phase
    /** The runtime writes it from frame to frame. */
    live?: true
    /** Its id in each mode that has it. */
    ids: Partial<Record<Mode, number>>
    /** The id of the block that holds every entity's row. */
    arrayIds?: Partial<Record<Mode, number>>
}

const { never, preprocess, sequential, parallel } = Phase

const byMode =
    (sizes: Partial<Record<Mode, number>>) =>
    (_: Counts, mode: Mode): number =>
        sizes[mode] ?? 0

const everyMode = (id: number): Record<Mode, number> => ({
    play: id,
    watch: id,
    preview: id,
    tutorial: id,
})

const specs = {
    environment: {
        label: 'Runtime Environment',
        size: byMode({ play: 9, watch: 9, preview: 6, tutorial: 7 }),
        writableUntil: preprocess,
        ids: everyMode(1000),
    },
    update: {
        label: 'Runtime Update',
        size: byMode({ play: 5, watch: 4, tutorial: 3 }),
        writableUntil: never,
        live: true,
        ids: { play: 1001, watch: 1001, tutorial: 1001 },
    },
    canvas: { label: 'Runtime Canvas', size: 2, writableUntil: preprocess, ids: { preview: 1001 } },
    touches: {
        label: 'Runtime Touch Array',
        size: limits.touches * touchStride,
        writableUntil: never,
        live: true,
        ids: { play: 1002 },
    },
    skinTransform: {
        label: 'Runtime Skin Transform',
        size: 16,
        writableUntil: sequential,
        ids: { play: 1003, watch: 1002, preview: 1002, tutorial: 1002 },
    },
    particleTransform: {
        label: 'Runtime Particle Transform',
        size: 16,
        writableUntil: sequential,
        ids: { play: 1004, watch: 1003, tutorial: 1003 },
    },
    background: {
        label: 'Runtime Background',
        size: 8,
        writableUntil: sequential,
        ids: { play: 1005, watch: 1004, tutorial: 1004 },
    },
    ui: {
        label: 'Runtime UI',
        size: byMode({ play: 80, watch: 100, preview: 18, tutorial: 36 }),
        writableUntil: preprocess,
        ids: { play: 1006, watch: 1005, preview: 1003, tutorial: 1005 },
    },
    uiConfiguration: {
        label: 'Runtime UI Configuration',
        size: byMode({ play: 10, watch: 14, preview: 4, tutorial: 6 }),
        writableUntil: preprocess,
        ids: { play: 1007, watch: 1006, preview: 1004, tutorial: 1006 },
    },
    levelMemory: {
        label: 'Level Memory',
        size: 4096,
        writableUntil: sequential,
        ids: { play: 2000, watch: 2000, tutorial: 2000 },
    },
    levelData: {
        label: 'Level Data',
        size: 4096,
        writableUntil: preprocess,
        ids: { play: 2001, watch: 2001, preview: 2000, tutorial: 2001 },
    },
    options: {
        label: 'Level Option',
        size: (counts) => counts.options,
        writableUntil: never,
        ids: { play: 2002, watch: 2002, preview: 2001 },
    },
    instruction: {
        label: 'Tutorial Instruction',
        size: 1,
        writableUntil: sequential,
        ids: { tutorial: 2002 },
    },
    buckets: {
        label: 'Level Bucket',
        size: (counts) => counts.buckets * bucketStride,
        writableUntil: preprocess,
        ids: { play: 2003, watch: 2003 },
    },
    levelScore: {
        label: 'Level Score',
        size: 12,
        writableUntil: preprocess,
        ids: { play: 2004, watch: 2004 },
    },
    levelLife: {
        label: 'Level Life',
        size: 8,
        writableUntil: preprocess,
        ids: { play: 2005, watch: 2005 },
    },
    rom: {
        label: 'Engine Rom',
        size: (counts) => counts.rom,
        writableUntil: never,
        ids: everyMode(3000),
    },
    entityMemory: {
        label: 'Entity Memory',
        size: (counts) => counts.entityMemoryLength ?? standardLengths.entityMemory,
        per: 'slot',
        writableUntil: parallel,
        ids: { play: 4000, watch: 4000 },
    },
    entityData: {
        label: 'Entity Data',
        size: (counts) => counts.entityDataLength ?? standardLengths.entityData,
        per: 'row',
        writableUntil: preprocess,
        ids: { play: 4001, watch: 4001, preview: 4000 },
        arrayIds: { play: 4101, watch: 4101, preview: 4100 },
    },
    entitySharedMemory: {
        label: 'Entity Shared Memory',
        size: (counts) => counts.entitySharedMemoryLength ?? standardLengths.entitySharedMemory,
        per: 'row',
        writableUntil: sequential,
        ids: { play: 4002, watch: 4002, preview: 4001 },
        arrayIds: { play: 4102, watch: 4102, preview: 4101 },
    },
    entityInfo: {
        label: 'Entity Info',
        size: byMode({ play: 3, watch: 3, preview: 2 }),
        per: 'row',
        writableUntil: never,
        live: true,
        ids: { play: 4003, watch: 4003, preview: 4002 },
        arrayIds: { play: 4103, watch: 4103, preview: 4102 },
    },
    entityDespawn: {
        label: 'Entity Despawn',
        size: 1,
        per: 'slot',
        writableUntil: parallel,
        ids: { play: 4004 },
    },
    entityInput: {
        label: 'Entity Input',
        size: byMode({ play: 5, watch: 3 }),
        per: 'row',
        writableUntil: parallel,
        ids: { play: 4005, watch: 4004 },
    },
    entityScore: {
        label: 'Entity Score',
        size: 1,
        per: 'row',
        writableUntil: preprocess,
        ids: { play: 4006, watch: 4005 },
        arrayIds: { play: 4106, watch: 4105 },
    },
    entityLife: {
        label: 'Entity Life',
        size: noteLifeStride,
        per: 'row',
        writableUntil: preprocess,
        ids: { play: 4007, watch: 4006 },
        arrayIds: { play: 4107, watch: 4106 },
    },
    archetypeLife: {
        label: 'Archetype Life',
        size: (counts) => counts.archetypes * noteLifeStride,
        writableUntil: preprocess,
        ids: { play: 5000, watch: 5000 },
    },
    archetypeScore: {
        label: 'Archetype Score',
        size: (counts) => counts.archetypes,
        writableUntil: preprocess,
        ids: { play: 5001, watch: 5001 },
    },
    temporary: {
        label: 'Temporary Memory',
        size: 4096,
        writableUntil: parallel,
        ids: everyMode(10000),
    },
} satisfies Record<string, BlockSpec>

export type BlockName = keyof typeof specs

/** Every block of every mode. Preview Data, Tutorial Memory and the like go by their play names. */
export const blockSpecs: Record<BlockName, BlockSpec> = specs

export const highestBlockId = 10000
