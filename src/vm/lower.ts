import type { RuntimeFunction } from '@sonolus/core'
import type { Phase } from '../runtime/callbacks.ts'
import type { Machine } from '../runtime/machine.ts'
import { isSettled } from '../runtime/memory/memory.ts'
import { addressings, functions } from './functions.ts'
import { callNode, isValue, tailsOf, valueNode, type Node } from './node.ts'
import type { HostSpec } from './specs.ts'

const zero = valueNode(0)
/** As a branch of a `JumpLoop`, this jumps to no other. */
const leave = valueNode(-1)

/**
 * What code is compiled for. For one `session`, the options, the timeline and all that
 * preprocessing left are constants. For `reuse`, only the ROM and the assets are.
 */
export type Target = 'session' | 'reuse'

/** Is told of each call that lowering meets, with its lowered arguments. */
type OnCall = (name: RuntimeFunction, args: readonly Node[]) => void

/**
 * Simplifies the graphs of one phase for the compiler: works out what is constant, drops the
 * branches that cannot run, and spells out shifted addresses. Shared nodes stay shared.
 */
export class Lowering {
    readonly #machine: Machine
    readonly #phase: Phase
    readonly #target: Target
    readonly #onCall: OnCall
    readonly #lowered = new Map<Node, Node>()

    constructor(machine: Machine, phase: Phase, target: Target, onCall: OnCall) {
        this.#machine = machine
        this.#phase = phase
        this.#target = target
        this.#onCall = onCall
    }

    lower(node: Node): Node {
        if (node.name === undefined) return node
        let lowered = this.#lowered.get(node)
        if (!lowered) {
            const skipsDead = node.name === 'JumpLoop' && this.#target === 'session'
            lowered = this.#simplify(
                node.name,
                skipsDead
                    ? this.#lowerReachable(node.args)
                    : node.args.map((arg) => this.lower(arg)),
            )
            this.#lowered.set(node, lowered)
        }
        return lowered
    }

    /** Lowers the branches of a `JumpLoop` that a jump can lead to, and empties the others. */
    #lowerReachable(branches: readonly Node[]): Node[] {
        const lowered = branches.map(() => leave)
        const reached = new Set(branches.length > 0 ? [0] : [])
        const followed = new Set<Node>()
        const follow = (node: Node): void => {
            if (reached.size === branches.length || followed.has(node)) return
            followed.add(node)
            const tails = tailsOf(node)
            if (tails) tails.forEach(follow)
            else if (!isValue(node)) branches.forEach((_, place) => reached.add(place))
            else if (branches[Math.trunc(node.value) + 0]) reached.add(Math.trunc(node.value) + 0)
        }
        for (const place of reached) {
            lowered[place] = this.lower(branches[place]!)
            if (place < branches.length - 1) follow(lowered[place])
        }
        return lowered
    }

    #simplify(name: RuntimeFunction, args: Node[]): Node {
        const spec = functions[name]
        this.#onCall(name, args)
        if (spec.kind === 'control') return simplifyControl(name, args)
        if (spec.kind === 'access' && spec.addressing === 'shifted') {
            const [id, x, y, stride, ...operand] = args as [Node, Node, Node, Node, ...Node[]]
            const index = this.#simplify('Add', [x, this.#simplify('Multiply', [y, stride])])
            const plain = name.slice(0, -addressings.shifted.suffix.length) as RuntimeFunction
            return this.#simplify(plain, [id, index, ...operand])
        }
        if (spec.kind === 'fold' && args.length <= 1) return args[0] ?? zero
        if (!args.every(isValue)) return callNode(name, args)

        const values = args.map(({ value }) => value)
        if (spec.kind === 'pure') {
            const mustWarn = spec.nanWarning && values.some(Number.isNaN)
            return mustWarn ? callNode(name, args) : valueNode(spec.run(...values))
        }
        if (spec.kind === 'fold')
            return valueNode(values.reduce((left, right) => Math.fround(spec.run(left, right))))
        if (spec.kind === 'host' && this.#isConstantCall(spec)) {
            return valueNode(spec.run(this.#machine, Float32Array.from(values), values.length) ?? 0)
        }
        if (name === 'Get' && this.#isConstant(values[0]!))
            return valueNode(this.#machine.get(values[0]!, values[1]!))
        return callNode(name, args)
    }

    #isConstantCall({ isConstant, isOfAssets }: HostSpec): boolean | undefined {
        return this.#target === 'reuse' ? isOfAssets : isConstant?.(this.#machine)
    }

    #isConstant(id: number): boolean {
        const block = this.#machine.memory.find(id)
        if (!block) return true
        if (this.#target === 'reuse') return block === this.#machine.memory.blocks.rom
        return !block.per && isSettled(block) && this.#phase > block.writableUntil
    }
}

/** Leaves out the values that neither end a short circuit nor give its result. */
const shortCircuit = (name: 'And' | 'Or', args: Node[]): Node => {
    const ends = (arg: Node): boolean => isValue(arg) && (arg.value === 0) === (name === 'And')
    const last = args.some(ends) ? args.findIndex(ends) : args.length - 1
    const kept = args.slice(0, last + 1).filter((arg, i) => i === last || !isValue(arg))
    return kept.length > 1 ? callNode(name, kept) : (kept[0] ?? zero)
}

/** Gives every switch a default, and turns `Execute0` into `Execute`. */
const simplifyControl = (name: RuntimeFunction, args: Node[]): Node => {
    const first = args[0]
    if (!first) return zero
    switch (name) {
        case 'Execute0':
            return simplifyControl('Execute', [...args, zero])
        case 'Execute': {
            const kept = args.filter((arg, i) => i === args.length - 1 || !isValue(arg))
            return kept.length > 1 ? callNode(name, kept) : kept[0]!
        }
        case 'And':
        case 'Or':
            return shortCircuit(name, args)
        case 'If':
            return isValue(first) ? args[first.value === 0 ? 2 : 1]! : callNode(name, args)
        case 'Switch':
            return simplifyControl('SwitchWithDefault', [...args, zero])
        case 'SwitchInteger':
            return simplifyControl('SwitchIntegerWithDefault', [...args, zero])
        case 'SwitchIntegerWithDefault':
            return isValue(first)
                ? (args.slice(1, -1)[first.value] ?? args.at(-1)!)
                : callNode(name, args)
        case 'Block':
            return first.escapes === 0 ? first : callNode(name, args)
        default:
            return callNode(name, args)
    }
}
