import { Register, type Block, type Memory } from '../../runtime/memory/memory.ts'
import { Op, Type, type Code } from './code.ts'
import { Local } from './locals.ts'
import type { ModuleBuilder } from './module.ts'

/** Pushes the byte offset of the running entity's row in a block, or 0 if it has no such rows. */
export const pushRowOffset = (code: Code, memory: Memory, block: Block, isWrite: boolean): Code => {
    if (!block.per) return code.i32(0)
    if (block.per === 'slot') return code.get(Local.slot).scale(block.size)
    code.get(Local.row)
    if (isWrite) code.get(Local.row).i32(memory.entityCount).op(Op.i32Eq).op(Op.i32Add)
    return code.scale(block.size)
}

/** Pushes whether the float in `index` lies in the block, and leaves it truncated in `integer`. */
export const pushIsInRange = (code: Code, block: Block, index: number, integer: number): Code => {
    code.get(index).truncate().tee(integer).i32(block.size).op(Op.i32LtU)
    return code.isNumber(index).op(Op.i32And)
}

/** Pushes the byte address of the cell in `integer`, less the block's base. */
export const pushOffset = (
    code: Code,
    memory: Memory,
    block: Block,
    integer: number,
    isWrite: boolean,
): Code => {
    code.get(integer).scale(1)
    return block.per ? pushRowOffset(code, memory, block, isWrite).op(Op.i32Add) : code
}

/**
 * Adds a function from slot, row, block id, index and phase to a byte address, for accesses
 * whose block is known only at run time. With `refuseWrite` it finds where a write goes.
 */
export const addAddressFinder = (
    module: ModuleBuilder,
    memory: Memory,
    { refuseWrite, marksOptions }: { refuseWrite?: number; marksOptions?: boolean },
): number => {
    const { i32, f32 } = Type
    const [id, index, phase, wholeId, integer] = [2, 3, 4, 5, 6]
    const isWrite = refuseWrite !== undefined
    return module.add({ params: [i32, i32, f32, f32, i32], result: i32 }, [i32, i32], (code) => {
        code.get(id).truncate().set(wholeId)
        const nowhere = code.open(Op.block)
        // Temporary Memory and the entity blocks, which pointers mostly name, have the high ids.
        for (const [blockId, block] of [...memory.byId].sort(([a], [b]) => b - a)) {
            code.get(wholeId).i32(blockId).op(Op.i32Eq).open(Op.if)
            pushIsInRange(code, block, index, integer).op(Op.i32Eqz).brIf(nowhere)
            if (isWrite) {
                code.get(phase).i32(block.writableUntil).op(Op.i32GtS).open(Op.if)
                code.i32(blockId).call(refuseWrite).br(nowhere).end()
            }
            if (marksOptions && block === memory.blocks.options)
                code.get(integer).mark(memory.optionsRead.byteOffset)
            pushOffset(code, memory, block, integer, isWrite)
            code.address(block.base).op(Op.i32Add).op(Op.return).end()
        }
        code.end().address(isWrite ? Register.sink : Register.zero)
    })
}
