import type { RuntimeFunction } from '@sonolus/core'
import { effectSpecs } from './effects.ts'
import { foldSpecs, pureSpecs } from './math.ts'
import {
    anyNumber,
    exactly,
    type AccessSpec,
    type Addressing,
    type Arity,
    type ControlSpec,
    type FunctionSpec,
    type Write,
} from './specs.ts'
import { stackSpecs } from './stack.ts'

const control = (arity: Arity, parity?: 0 | 1): ControlSpec => ({ kind: 'control', arity, parity })

const controlSpecs = {
    Execute: control(anyNumber),
    Execute0: control(anyNumber),
    And: control(anyNumber),
    Or: control(anyNumber),
    If: control(exactly(3)),
    Switch: control([1, Infinity], 1),
    SwitchWithDefault: control([2, Infinity], 0),
    SwitchInteger: control([1, Infinity]),
    SwitchIntegerWithDefault: control([2, Infinity]),
    While: control(exactly(2)),
    DoWhile: control(exactly(2)),
    JumpLoop: control(anyNumber),
    Block: control(exactly(1)),
    Break: control(exactly(2)),
}

export type ControlName = keyof typeof controlSpecs

const accesses = {
    Get: undefined,
    Set: {},
    SetAdd: { combine: 'Add' },
    SetSubtract: { combine: 'Subtract' },
    SetMultiply: { combine: 'Multiply' },
    SetDivide: { combine: 'Divide' },
    SetMod: { combine: 'Mod' },
    SetRem: { combine: 'Rem' },
    SetPower: { combine: 'Power' },
    // Unlike in C, it is the Pre forms that give the value from before the change.
    IncrementPre: { combine: 'Add', byOne: true, givesOld: true },
    IncrementPost: { combine: 'Add', byOne: true },
    DecrementPre: { combine: 'Subtract', byOne: true, givesOld: true },
    DecrementPost: { combine: 'Subtract', byOne: true },
} satisfies Record<string, Write | undefined>

/** The suffix of each way to address a cell, and how many arguments it takes. */
export const addressings = {
    plain: { suffix: '', count: 2 },
    pointed: { suffix: 'Pointed', count: 3 },
    shifted: { suffix: 'Shifted', count: 4 },
} as const

type AccessName = `${keyof typeof accesses}${(typeof addressings)[Addressing]['suffix']}`

const accessSpecs = Object.fromEntries(
    Object.entries<Write | undefined>(accesses).flatMap(([name, write]) =>
        Object.entries(addressings).map(([addressing, { suffix, count }]) => [
            name + suffix,
            {
                kind: 'access',
                arity: exactly(count + Number(write !== undefined && !write.byOne)),
                addressing,
                write,
            },
        ]),
    ),
) as Record<AccessName, AccessSpec>

/** Every runtime function. Checking, interpreting, folding and compiling all read this table. */
export const functions: Record<RuntimeFunction, FunctionSpec> = {
    ...controlSpecs,
    ...accessSpecs,
    ...foldSpecs,
    ...pureSpecs,
    ...effectSpecs,
    ...stackSpecs,
}

/** How many blocks a `Break` leaves. */
export const blocksLeft = (count: number): number => (count >= 1 ? Math.trunc(count) : 1)
