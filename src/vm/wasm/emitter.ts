import type { RuntimeFunction } from '@sonolus/core'
import type { Phase } from '../../runtime/callbacks.ts'
import { overLimit } from '../../runtime/fault.ts'
import { Register, type Memory } from '../../runtime/memory/memory.ts'
import { functions } from '../functions.ts'
import type { Node } from '../node.ts'
import { emitAccess } from './access.ts'
import {
    callNative,
    comparisons,
    foldStep,
    inlined,
    unlessNaN,
    type FoldName,
} from './arithmetic.ts'
import { Op, type Code, type Label } from './code.ts'
import { callBreaking, controls } from './control.ts'
import { ease } from './easing.ts'
import { tailsOf } from './jump-loop.ts'
import { cellOf, type Library } from './library.ts'
import { Local, scratch } from './locals.ts'
import type { Sharing } from './sharing.ts'

/** Takes a value as the next branch of a `JumpLoop`: a known one, or the one on the stack. */
export type Jump = { toConstant(value: number): void; toComputed(): void }

/** What becomes of a node's result: a float on the stack, an i32 truth, nothing, or a jump. */
export type Use = 'value' | 'test' | 'effect' | Jump

/** Under what WebAssembly engines accept for one function. */
const functionBytes = 7_000_000

/** Large code is mostly branches not taken, so past this size only a share of it is charged. */
const fullyChargedSize = 256

export type Context = {
    memory: Memory
    library: Library
    phase: Phase
    sharing: Sharing
    /** The function that a shared node has to itself. */
    functionOf(node: Node): number
    /** A further function, whose body is written later. */
    addFunction(write: (emitter: Emitter) => void): number
}

/** Writes the body of one function from lowered nodes. */
export class Emitter {
    readonly code: Code
    readonly memory: Memory
    readonly library: Library
    readonly phase: Phase
    readonly sharing: Sharing
    /** The open `Block` nodes, outermost first. */
    readonly blocks: Label[] = []
    readonly #context: Context

    constructor(code: Code, context: Context) {
        const { memory, library, phase, sharing } = context
        this.sharing = sharing
        this.code = code
        this.memory = memory
        this.library = library
        this.phase = phase
        this.#context = context
    }

    emit(node: Node, use: Use): void {
        if (this.code.length > functionBytes)
            throw overLimit(functionBytes, 'bytes of compiled code in a callback')
        const holdsJumps = typeof use === 'object' && tailsOf(node) !== undefined
        if (!this.sharing.hasOwnFunction(node, holdsJumps)) return this.emitInPlace(node, use)
        const shared = this.#context.functionOf(node)
        if (node.escapes > 0) callBreaking(this, shared)
        else this.code.get(Local.slot).get(Local.row).call(shared)
        this.consume(use)
    }

    /** Calls a new function with the body that `write` gives it, and leaves its value. */
    callNew(write: (emitter: Emitter) => void): void {
        this.code.get(Local.slot).get(Local.row).call(this.#context.addFunction(write))
    }

    emitInPlace({ name, row, args, value }: Node, use: Use): void {
        if (!name || !row) return this.constant(value, use)
        const { code } = this
        switch (row.kind) {
            case 'control':
                return controls[name]!(this, args, use)
            case 'access':
                emitAccess(this, row, args, use !== 'effect')
                if (row.write && use === 'effect') return
                return this.consume(use)
            case 'fold':
                args.forEach((arg, i) => {
                    this.emit(arg, 'value')
                    if (i > 0) foldStep(code, this.library, name as FoldName)
                })
                return this.consume(use)
            case 'pure':
                return this.#pure(name, args, use)
            case 'host':
                return this.#host(name, args, use)
        }
    }

    constant(value: number, use: Use): void {
        if (use === 'value') this.code.f32(value)
        else if (use === 'test') this.code.i32(Number(value !== 0))
        else if (use !== 'effect') use.toConstant(value)
    }

    /** Puts the float on the stack to its use. */
    consume(use: Use): void {
        if (use === 'test') this.code.f32(0).op(Op.f32Ne)
        else if (use === 'effect') this.code.op(Op.drop)
        else if (use !== 'value') use.toComputed()
    }

    /** Charges fuel for one pass through code of `size` nodes. */
    spend(size: number): void {
        const { code } = this
        const cost = Math.ceil(Math.min(size, fullyChargedSize + size / 16))
        code.i32(0)
            .register(Register.fuel)
            .i32(cost)
            .op(Op.i32Sub)
            .tee(Local.integer)
            .memory(Op.i32Store, Register.fuel)
        code.get(Local.integer).register(Register.fuelFloor).op(Op.i32LtS).open(Op.if)
        code.call(this.library.outOfFuel).end()
    }

    #pure(name: RuntimeFunction, args: readonly Node[], use: Use): void {
        const { code, library } = this
        for (const arg of args) this.emit(arg, name === 'Not' ? 'test' : 'value')
        const comparison = name === 'Not' ? Op.i32Eqz : comparisons[name]
        const native = library.natives.get(name)
        if (comparison !== undefined) {
            code.op(comparison)
            if (use === 'test') return
            code.op(Op.f32FromI32)
        } else if (native !== undefined) callNative(code, native, args.length)
        else {
            const inline = (): unknown =>
                name.startsWith('Ease') ? ease(code, library, name) : inlined[name]!(code)
            const onNaN = library.onNaN.get(name)
            if (onNaN === undefined) inline()
            else unlessNaN(code, args.length, onNaN, inline)
        }
        this.consume(use)
    }

    #host(name: RuntimeFunction, args: readonly Node[], use: Use): void {
        const { code, library } = this
        for (const arg of args) this.emit(arg, 'value')
        if (name === 'Draw') {
            for (let i = args.length; i < functions.Draw.arity[1]; i++) code.f32(0)
            code.call(library.draw)
            return this.constant(0, use)
        }
        // Floats go through memory: as JavaScript arguments, each would be an allocation.
        const cells = cellOf(this.memory.args)
        for (let i = args.length - 1; i >= 0; i--)
            code.set(scratch(0))
                .i32(0)
                .get(scratch(0))
                .memory(Op.f32Store, cells + i)
        code.i32(args.length).call(library.rows.get(name)!)
        if (use === 'effect') return
        code.i32(0).memory(Op.f32Load, cells)
        this.consume(use)
    }
}
