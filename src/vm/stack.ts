import type { RuntimeFunction } from '@sonolus/core'
import { blockSpecs } from '../runtime/memory/blocks.ts'
import type { Machine } from '../runtime/machine.ts'
import { Register } from '../runtime/memory/memory.ts'
import { host } from './effects.ts'
import type { HostSpec } from './specs.ts'

const temporary = blockSpecs.temporary.ids.play!
const { stackPointer: top, framePointer: frame } = Register

const read = ({ memory }: Machine, register: number): number => memory.ints[register]!

const write = ({ memory }: Machine, register: number, value: number): number =>
    (memory.ints[register] = value | 0)

const grow = (machine: Machine, size: number): number =>
    write(machine, top, read(machine, top) - Math.trunc(size))

const get = (machine: Machine, register: number, offset: number): number =>
    machine.get(temporary, read(machine, register) + offset)

const set = (machine: Machine, register: number, offset: number, value: number): number => {
    machine.set(temporary, read(machine, register) + offset, value)
    return value
}

const push = (machine: Machine, value: number): number => {
    const pointer = grow(machine, 1)
    set(machine, top, 0, value)
    return pointer
}

const pop = (machine: Machine): number => {
    grow(machine, -1)
    return get(machine, top, -1)
}

/** The stack grows down from the end of Temporary Memory. No known compiler generates these. */
export const stackSpecs = {
    StackInit: host(0, (m) => void write(m, frame, write(m, top, m.memory.blocks.temporary.size))),
    StackPush: host(1, (m, a) => push(m, a[0]!)),
    StackPop: host(0, pop),
    StackGrow: host(1, (m, a) => grow(m, a[0]!)),
    StackEnter: host(1, (m, a) => {
        write(m, frame, push(m, read(m, frame)))
        grow(m, a[0]!)
    }),
    StackLeave: host(0, (m) => {
        write(m, top, read(m, frame))
        write(m, frame, pop(m))
    }),
    StackGet: host(1, (m, a) => get(m, top, a[0]!)),
    StackSet: host(2, (m, a) => set(m, top, a[0]!, a[1]!)),
    StackGetFrame: host(1, (m, a) => get(m, frame, a[0]!)),
    StackSetFrame: host(2, (m, a) => set(m, frame, a[0]!, a[1]!)),
    StackGetPointer: host(0, (m) => read(m, top)),
    StackSetPointer: host(1, (m, a) => write(m, top, a[0]!)),
    StackGetFramePointer: host(0, (m) => read(m, frame)),
    StackSetFramePointer: host(1, (m, a) => write(m, frame, a[0]!)),
} satisfies Partial<Record<RuntimeFunction, HostSpec>>
