import type { Machine } from '../runtime/machine.ts'

/** The least and the most arguments. */
export type Arity = readonly [least: number, most: number]

/** Decides which of its arguments run. Each back end implements these itself. */
export type ControlRow = { kind: 'control'; arity: Arity; parity?: 0 | 1 }

/** Folds its arguments from the left, rounding each step. */
export type FoldRow = { kind: 'fold'; arity: Arity; run: (left: number, right: number) => number }

/** `run` rounds its own intermediate steps; the caller rounds its result. */
export type PureRow = { kind: 'pure'; arity: Arity; run: (...args: number[]) => number }

export type HostRow = {
    kind: 'host'
    arity: Arity
    /** Cells of `args` from `count` on are stale. */
    run: (machine: Machine, args: Float32Array, count: number) => number | void
    /** It has no effect, and its result depends only on its arguments and the level. */
    isConstant?: true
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
