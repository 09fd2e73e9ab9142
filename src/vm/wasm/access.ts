import { hasCell, type Block } from '../../runtime/memory/memory.ts'
import { isValue, valueNode, type Node } from '../node.ts'
import type { AccessSpec, Write } from '../specs.ts'
import { pushIsInRange, pushOffset, pushRowOffset } from './addresses.ts'
import { foldStep } from './arithmetic.ts'
import { Op, Type } from './code.ts'
import type { Emitter } from './emitter.ts'
import { Local, scratch } from './locals.ts'

// The first two scratch locals are left to `foldStep`.
const [id, index, offset] = [scratch(2), scratch(3), scratch(4)]
const [operand, old] = [scratch(5), scratch(6)]

const one = valueNode(1)

/** A cell whose address arguments have been evaluated. */
type Place = {
    /** Pushes its value. */
    load(): void
    /** Stores the local `operand` in it. */
    store(): void
}

/** The place in a known block, at a constant `cell` or else at the index in the local `index`. */
const knownPlace = (emitter: Emitter, blockId: number, block: Block, cell?: number): Place => {
    const { code, memory, phase, library } = emitter
    const isFixed = cell !== undefined
    const base = block.base + (cell ?? 0)
    const pushAddress = (isWrite: boolean): typeof code =>
        isFixed
            ? pushRowOffset(code, memory, block, isWrite)
            : pushOffset(code, memory, block, Local.integer, isWrite)
    return {
        load: () => {
            if (!isFixed) pushIsInRange(code, block, index, Local.integer).open(Op.if, Type.f32)
            if (emitter.branches && block === memory.blocks.options) {
                if (isFixed) code.i32(cell)
                else code.get(Local.integer)
                code.mark(memory.optionsRead.byteOffset)
            }
            pushAddress(false).memory(Op.f32Load, base)
            if (!isFixed) code.else().f32(0).end()
        },
        store: () => {
            if (!isFixed) pushIsInRange(code, block, index, Local.integer).open(Op.if)
            if (phase > block.writableUntil) code.i32(blockId).call(library.refuseWrite)
            else pushAddress(true).get(operand).memory(Op.f32Store, base)
            if (!isFixed) code.end()
            if (block === memory.blocks.temporary) emitter.copies.forget()
        },
    }
}

const computedPlace = ({ code, copies, phase, library }: Emitter): Place => {
    const find = (finder: number): typeof code =>
        code.get(Local.slot).get(Local.row).get(id).get(index).i32(phase).call(finder)
    return {
        load: () => find(library.readAddress).memory(Op.f32Load, 0),
        store: () => {
            find(library.writeAddress).get(operand).memory(Op.f32Store, 0)
            copies.forget()
        },
    }
}

/** Evaluates `nodes` in order, and only then moves them into `locals`. */
const evaluateInto = (
    emitter: Emitter,
    nodes: readonly Node[],
    locals: readonly number[],
): void => {
    for (const node of nodes) emitter.emit(node, 'value')
    for (let i = nodes.length - 1; i >= 0; i--) emitter.code.set(locals[i]!)
}

/** Evaluates all the arguments, with the operand last if there is one. */
const locate = (emitter: Emitter, isPointed: boolean, args: readonly Node[]): Place => {
    const { code, memory } = emitter
    const [idNode, indexNode] = args as [Node, Node]
    const blockId = Math.trunc(idNode.value)
    const block = isValue(idNode) ? memory.byId.get(blockId) : undefined

    if (isPointed) {
        evaluateInto(emitter, args, [id, index, offset, operand])
        const pointer = block ? knownPlace(emitter, blockId, block) : computedPlace(emitter)
        pointer.load()
        code.get(index).f32(1).op(Op.f32Add).set(index)
        pointer.load()
        code.get(offset).op(Op.f32Add).set(index).set(id)
        return computedPlace(emitter)
    }
    if (!block) {
        evaluateInto(emitter, args, [id, index, operand])
        return computedPlace(emitter)
    }
    if (isValue(indexNode) && hasCell(block, indexNode.value)) {
        evaluateInto(emitter, args.slice(2), [operand])
        return knownPlace(emitter, blockId, block, Math.trunc(indexNode.value) + 0)
    }
    evaluateInto(emitter, args.slice(1), [index, operand])
    return knownPlace(emitter, blockId, block)
}

const emitWrite = (
    { code, library }: Emitter,
    place: Place,
    { combine, givesOld }: Write,
    keep: boolean,
): void => {
    if (combine) {
        place.load()
        foldStep(code.tee(old).get(operand), library, combine).set(operand)
    }
    place.store()
    if (keep) code.get(givesOld ? old : operand)
}

const loadTemporary = ({ code, copies, memory }: Emitter, cell: number): void => {
    const fresh = copies.find(cell)
    if (fresh !== undefined) return void code.get(fresh)
    code.i32(0).memory(Op.f32Load, memory.blocks.temporary.base + cell)
    const copy = copies.refresh(cell)
    if (copy !== undefined) code.tee(copy)
}

const writeTemporary = (
    emitter: Emitter,
    cell: number,
    value: Node,
    { combine, givesOld }: Write,
    keep: boolean,
): void => {
    const { code, copies, memory, library } = emitter
    code.i32(0)
    emitter.emit(value, 'value')
    if (combine) {
        code.set(operand)
        loadTemporary(emitter, cell)
        foldStep(code.tee(old).get(operand), library, combine)
    }
    if (keep) code.tee(operand)
    const copy = copies.refresh(cell)
    if (copy !== undefined) code.tee(copy)
    code.memory(Op.f32Store, memory.blocks.temporary.base + cell)
    if (keep) code.get(givesOld ? old : operand)
}

/** Most accesses name a constant cell of Temporary Memory, which every callback may write. */
const temporaryCellOf = ({ memory }: Emitter, idNode: Node, cell: Node): number | undefined => {
    const { temporary } = memory.blocks
    const isTemporary = isValue(idNode) && memory.byId.get(Math.trunc(idNode.value)) === temporary
    const isFixed = isTemporary && isValue(cell) && hasCell(temporary, cell.value)
    return isFixed ? Math.trunc(cell.value) + 0 : undefined
}

/** Leaves the result on the stack; a write does so only if `keep`. Shifted forms are lowered away. */
export const emitAccess = (
    emitter: Emitter,
    { addressing, write }: AccessSpec,
    given: readonly Node[],
    keep: boolean,
): void => {
    const args = write?.byOne ? [...given, one] : given
    const isPointed = addressing === 'pointed'
    const cell = isPointed ? undefined : temporaryCellOf(emitter, args[0]!, args[1]!)
    if (cell !== undefined) {
        if (write) writeTemporary(emitter, cell, args[2]!, write, keep)
        else loadTemporary(emitter, cell)
        return
    }
    const place = locate(emitter, isPointed, args)
    if (write) emitWrite(emitter, place, write, keep)
    else place.load()
}
