import type { Machine } from '../runtime/machine.ts'
import type { RuntimeWarning } from '../runtime/warnings.ts'

/** The least and the most arguments. */
export type Arity = readonly [least: number, most: number]

/** Decides which of its arguments run. Each back end implements these itself. */
export type ControlRow = { kind: 'control'; arity: Arity; parity?: 0 | 1 }

/** Folds its arguments from the left, rounding each step. */
export type FoldRow = { kind: 'fold'; arity: Arity; run: (left: number, right: number) => number }

/** `run` rounds its own intermediate steps; the caller rounds its result. */
export type PureRow = {
    kind: 'pure'
    arity: Arity
    run: (...args: number[]) => number
    /** Given when an argument is NaN, because players disagree on the result. At most two arguments. */
    nanWarning?: RuntimeWarning
}

export type HostRow = {
    kind: 'host'
    arity: Arity
    /** `args` is `Memory.args`, and its cells from `count` on are stale. */
    run: (machine: Machine, args: Float32Array, count: number) => number | void
    /** Whether it has no effect, and a result that depends only on its arguments and the level. */
    isConstant?: (machine: Machine) => boolean
}

export type Addressing = 'plain' | 'pointed' | 'shifted'

export type Write = {
    /** The fold that combines the old value with the operand. Without it, the operand is stored. */
    combine?: 'Add' | 'Subtract' | 'Multiply' | 'Divide' | 'Mod' | 'Rem' | 'Power'
    /** The operand is 1, not an argument. */
    byOne?: true
    givesOld?: true
}

export type AccessRow = { kind: 'access'; arity: Arity; addressing: Addressing; write?: Write }

export type Row = ControlRow | FoldRow | PureRow | HostRow | AccessRow

export const exactly = (count: number): Arity => [count, count]
export const anyNumber: Arity = [0, Infinity]
