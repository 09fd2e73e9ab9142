import type { Machine } from '../runtime/machine.ts'
import type { RuntimeWarning } from '../runtime/warnings.ts'

/** The least and the most arguments that a function takes. */
export type Arity = readonly [least: number, most: number]

/** A function that decides which of its arguments run. Each back end implements it itself. */
export type ControlSpec = { kind: 'control'; arity: Arity; parity?: 0 | 1 }

/** A function that combines its arguments from the left, and rounds after each step. */
export type FoldSpec = { kind: 'fold'; arity: Arity; run: (left: number, right: number) => number }

/** `run` rounds its own intermediate steps; the caller rounds its result. */
export type PureSpec = {
    kind: 'pure'
    arity: Arity
    run: (...args: number[]) => number
    /** This is given for a NaN among one or two arguments, where players disagree on the result. */
    nanWarning?: RuntimeWarning
}

export type HostSpec = {
    kind: 'host'
    arity: Arity
    /** `args` is `Memory.args`, and its cells from `count` on are stale. */
    run: (machine: Machine, args: Float32Array, count: number) => number | void
    /** Whether it has no effect, and a result that depends only on its arguments and the session. */
    isConstant?: (machine: Machine) => boolean
    /** Its constant result depends only on the skin, the effect or the particle. */
    isOfAssets?: true
}

export type Addressing = 'plain' | 'pointed' | 'shifted'

export type Write = {
    /** The fold that combines the old value with the operand. Without it, the operand is stored. */
    combine?: 'Add' | 'Subtract' | 'Multiply' | 'Divide' | 'Mod' | 'Rem' | 'Power'
    /** The operand is 1, not an argument. */
    byOne?: true
    givesOld?: true
}

export type AccessSpec = { kind: 'access'; arity: Arity; addressing: Addressing; write?: Write }

export type FunctionSpec = ControlSpec | FoldSpec | PureSpec | HostSpec | AccessSpec

export const exactly = (count: number): Arity => [count, count]
export const anyNumber: Arity = [0, Infinity]
