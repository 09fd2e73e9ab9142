import { Type } from './code.ts'
import type { Signature } from './module.ts'

/** Every function compiled from nodes takes the entity's slot and its row, and gives a value. */
export const nodeSignature: Signature = { params: [Type.i32, Type.i32], result: Type.f32 }

/**
 * Besides the parameters, all locals are scratch: none is live while an argument is evaluated,
 * because values that must wait stay on the operand stack.
 */
export const Local = { slot: 0, row: 1, integer: 2, double: 3, first: 4 } as const

const scratchCount = 8

export const scratch = (index: number): number => Local.first + index

export const nodeLocals: readonly Type[] = [
    Type.i32,
    Type.f64,
    ...Array.from({ length: scratchCount }, () => Type.f32),
]
