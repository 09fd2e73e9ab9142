import type { Backend, Machine } from '../runtime/machine.ts'
import { checkedRoots } from './check.ts'
import { blocksLeft, type ControlName } from './functions.ts'
import { foldSpecs, runOnNaN } from './math.ts'
import type { Node } from './node.ts'
import type { AccessSpec, ControlSpec, FunctionSpec } from './specs.ts'

const f32 = Math.fround

const holdsNaN = (stack: Float32Array, at: number, count: number): boolean =>
    Number.isNaN(stack[at]) || (count > 1 && Number.isNaN(stack[at + 1]))

/** A plain tree walker. It is the reference that the compiler is tested against. */
class Interpreter {
    readonly #machine: Machine
    /** The arguments whose function has not run yet. Storing one rounds it to 32 bits. */
    readonly #stack: Float32Array
    #top = 0
    /** How many more blocks a `Break` has to leave. Nothing else runs meanwhile. */
    #breaking = 0
    #breakValue = 0

    constructor(machine: Machine, stackSize: number) {
        this.#stack = new Float32Array(stackSize)
        this.#machine = machine
    }

    run(root: Node): number {
        this.#breaking = this.#top = 0
        const value = this.#evaluate(root)
        return this.#breaking > 0 ? this.#breakValue : value
    }

    #evaluate(node: Node): number {
        this.#push(node)
        return this.#stack[--this.#top]!
    }

    #push(node: Node): void {
        const { spec, args } = node
        const stack = this.#stack
        const at = this.#top
        if (!spec || this.#breaking > 0) {
            stack[at] = node.value
        } else if (spec.kind === 'control') {
            this.#machine.spend(1)
            stack[at] = this.#control(node.name as ControlName, args)
        } else {
            this.#machine.spend(1 + args.length)
            for (let i = 0; i < args.length; i++) {
                const arg = args[i]!
                if (arg.spec) this.#push(arg)
                else stack[this.#top++] = arg.value
            }
            if (this.#breaking === 0) this.#apply(spec, at, args.length)
        }
        this.#top = at + 1
    }

    /** The arguments are on the stack from `at`, where the result goes. */
    #apply(spec: Exclude<FunctionSpec, ControlSpec>, at: number, count: number): void {
        const stack = this.#stack
        if (spec.kind === 'access') {
            this.#access(spec, at, count)
        } else if (spec.kind === 'fold') {
            if (count === 0) stack[at] = 0
            for (let i = 1; i < count; i++) stack[at] = spec.run(stack[at]!, stack[at + i]!)
        } else if (spec.kind === 'host') {
            const { args } = this.#machine.memory
            for (let i = 0; i < count; i++) args[i] = stack[at + i]!
            stack[at] = spec.run(this.#machine, args, count) ?? 0
        } else if (spec.nanWarning && holdsNaN(stack, at, count)) {
            stack[at] = runOnNaN(this.#machine, spec, stack[at]!, stack[at + 1]!)
        } else if (count <= 2) {
            stack[at] = spec.run(stack[at]!, stack[at + 1]!)
        } else {
            const args: number[] = []
            for (let i = 0; i < count; i++) args.push(stack[at + i]!)
            stack[at] = spec.run(...args)
        }
    }

    #access({ addressing, write }: AccessSpec, at: number, count: number): void {
        const machine = this.#machine
        const stack = this.#stack
        let id = stack[at]!
        let index = stack[at + 1]!
        if (addressing === 'shifted') index = f32(index + f32(stack[at + 2]! * stack[at + 3]!))
        if (addressing === 'pointed') {
            id = machine.get(stack[at]!, index)
            index = f32(machine.get(stack[at]!, f32(index + 1)) + stack[at + 2]!)
        }
        const old = !write || write.combine ? machine.get(id, index) : 0
        stack[at] = old
        if (!write) return

        const operand = write.byOne ? 1 : stack[at + count - 1]!
        const value = write.combine ? f32(foldSpecs[write.combine].run(old, operand)) : operand
        machine.set(id, index, value)
        if (!write.givesOld) stack[at] = value
    }

    /** Tests a condition. It costs fuel, because a loop of bare values would otherwise cost none. */
    #holds(test: Node): boolean {
        this.#machine.spend(1)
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
                    this.#machine.spend(1)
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

export const interpreterBackend: Backend = (machine) => {
    const roots = checkedRoots(machine)
    const stackSize = roots.flat().reduce((most, root) => Math.max(most, root?.stackSize ?? 0), 0)
    const interpreter = new Interpreter(machine, stackSize)
    return {
        run: ({ id }, slot) => interpreter.run(roots[machine.memory.archetypeIds[slot]!]![id]!),
    }
}
