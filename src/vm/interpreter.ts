import type { Backend } from '../runtime/backend.ts'
import type { Machine } from '../runtime/machine.ts'
import { checkedRoots } from './check.ts'
import { addressings, blocksLeft, type ControlName } from './functions.ts'
import { foldRows } from './math.ts'
import type { Node } from './node.ts'
import type { AccessRow } from './rows.ts'

const f32 = Math.fround

/** Sees each function that takes all its arguments, just after it ran. */
export type Trace = (node: Node, args: readonly number[], result: number) => void

/** A plain tree walker: the reference that the compiler is tested against. */
class Interpreter {
    readonly #machine: Machine
    readonly #trace: Trace | undefined
    /** How many more blocks a `Break` has to leave. Nothing else runs meanwhile. */
    #breaking = 0
    #breakValue = 0

    constructor(machine: Machine, trace: Trace | undefined) {
        this.#machine = machine
        this.#trace = trace
    }

    run(root: Node): number {
        this.#breaking = 0
        const value = this.#evaluate(root)
        return this.#breaking > 0 ? this.#breakValue : value
    }

    #evaluate(node: Node): number {
        const { row } = node
        if (this.#breaking > 0) return 0
        this.#machine.spend(1)
        if (!row) return node.value
        if (row.kind === 'control') return this.#control(node.name as ControlName, node.args)

        const args = node.args.map((arg) => this.#evaluate(arg))
        if (this.#breaking > 0) return 0
        let result: number
        if (row.kind === 'access') {
            result = this.#access(row, args)
        } else if (row.kind === 'fold') {
            result = args.length === 0 ? 0 : args.reduce((left, right) => f32(row.run(left, right)))
        } else if (row.kind === 'pure') {
            result = f32(row.run(...args))
        } else {
            const cells = this.#machine.memory.args
            cells.set(args)
            result = f32(row.run(this.#machine, cells, args.length) ?? 0)
        }
        this.#trace?.(node, args, result)
        return result
    }

    #access({ addressing, write }: AccessRow, args: number[]): number {
        const machine = this.#machine
        let id = args[0]!
        let index = args[1]!
        if (addressing === 'shifted') index = f32(index + f32(args[2]! * args[3]!))
        if (addressing === 'pointed') {
            id = machine.get(args[0]!, index)
            index = f32(machine.get(args[0]!, f32(index + 1)) + args[2]!)
        }
        if (!write) return machine.get(id, index)

        const operand = write.byOne ? 1 : args[addressings[addressing].count]!
        const old = write.combine ? machine.get(id, index) : 0
        const value = write.combine ? f32(foldRows[write.combine].run(old, operand)) : operand
        machine.set(id, index, value)
        return write.givesOld ? old : value
    }

    #holds(test: Node): boolean {
        return this.#evaluate(test) !== 0 && this.#breaking === 0
    }

    #control(name: ControlName, args: readonly Node[]): number {
        const first = args[0]!
        let value = 0
        switch (name) {
            case 'Execute':
            case 'Execute0':
                for (const arg of args) value = this.#evaluate(arg)
                return name === 'Execute' ? value : 0
            case 'And':
                for (const arg of args) if ((value = this.#evaluate(arg)) === 0) break
                return value
            case 'Or':
                for (const arg of args) if ((value = this.#evaluate(arg)) !== 0) break
                return value
            case 'If':
                return this.#evaluate(args[this.#holds(first) ? 1 : 2]!)
            case 'Switch':
            case 'SwitchWithDefault':
                value = this.#evaluate(first)
                for (let i = 1; i + 1 < args.length; i += 2) {
                    if (this.#evaluate(args[i]!) === value) return this.#evaluate(args[i + 1]!)
                }
                return name === 'Switch' ? 0 : this.#evaluate(args.at(-1)!)
            case 'SwitchInteger':
            case 'SwitchIntegerWithDefault': {
                const branches = args.length - (name === 'SwitchInteger' ? 1 : 2)
                value = this.#evaluate(first)
                if (Number.isInteger(value) && value >= 0 && value < branches)
                    return this.#evaluate(args[value + 1]!)
                return name === 'SwitchInteger' ? 0 : this.#evaluate(args.at(-1)!)
            }
            case 'While':
                while (this.#holds(first)) this.#evaluate(args[1]!)
                return 0
            case 'DoWhile':
                do this.#evaluate(first)
                while (this.#holds(args[1]!))
                return 0
            case 'JumpLoop':
                for (
                    let next = 0;
                    next >= 0 && next < args.length && this.#breaking === 0;
                    next = Math.trunc(value)
                ) {
                    value = this.#evaluate(args[next]!)
                    if (next === args.length - 1) return value
                }
                return 0
            case 'Block':
                value = this.#evaluate(first)
                return this.#breaking > 0 && --this.#breaking === 0 ? this.#breakValue : value
            case 'Break': {
                const count = this.#evaluate(first)
                value = this.#evaluate(args[1]!)
                if (this.#breaking > 0) return 0
                this.#breaking = blocksLeft(count)
                this.#breakValue = value
                return 0
            }
        }
    }
}

/** The interpreter, with `trace` watching it. */
export const tracingBackend =
    (trace?: Trace): Backend =>
    (machine) => {
        const roots = checkedRoots(machine)
        const interpreter = new Interpreter(machine, trace)
        return {
            run: (callback, slot) =>
                interpreter.run(roots[machine.memory.archetypeIds[slot]!]![callback.id]!),
        }
    }

export const interpreterBackend: Backend = tracingBackend()
