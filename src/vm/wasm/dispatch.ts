import { Register, type Memory } from '../../runtime/memory/memory.ts'
import { Op, Type, type Code } from './code.ts'
import { cellOf } from './library.ts'
import { nodeSignature } from './locals.ts'
import type { ModuleBuilder } from './module.ts'

const { i32, f32 } = Type

/** `first` is the place in the table of a callback's function for archetype 0. */
export type Dispatch = {
    run(first: number, slot: number): number
    runEach(first: number, slotsAddress: number, count: number): void
    /** Calls a function of the table with no entity, which makes it return at once. */
    warm(place: number): void
}

/** Adds the exports that lead from JavaScript into the table. */
export const addDispatch = (module: ModuleBuilder, memory: Memory): void => {
    const callPlace = (code: Code): Code =>
        code.op(Op.callIndirect).unsigned(module.typeOf(nodeSignature)).op(0)
    const callSlot = (code: Code, first: number, slot: number): Code => {
        // The arguments are the slot and its row. Slots past the level's entities share a spare row.
        code.get(slot).get(slot).i32(memory.entityCount)
        code.get(slot).i32(memory.entityCount).op(Op.i32LtU).op(Op.select)
        // The function's place in the table is `first` plus the archetype id.
        code.get(slot).scale(1).memory(Op.i32Load, cellOf(memory.archetypeIds))
        return callPlace(code.get(first).op(Op.i32Add))
    }

    module.export('run', { params: [i32, i32], result: f32 }, [], (code) => callSlot(code, 0, 1))

    const [first, address, count, slot, floor] = [0, 1, 2, 3, 4]
    module.export('runEach', { params: [i32, i32, i32] }, [i32, i32], (code) => {
        const top = code.open(Op.loop)
        // This sets the slot and the fuel floor, as `Machine.call` does.
        code.i32(0).get(address).memory(Op.i32Load, 0).tee(slot).memory(Op.i32Store, Register.slot)
        code.i32(0).register(Register.fuel).register(Register.callbackFuel).op(Op.i32Sub).tee(floor)
        code.i32(0).get(floor).i32(0).op(Op.i32GtS).op(Op.select)
        code.memory(Op.i32Store, Register.fuelFloor)
        callSlot(code, first, slot).op(Op.drop)
        code.get(address).address(1).op(Op.i32Add).set(address)
        code.get(count).i32(1).op(Op.i32Sub).tee(count).brIf(top).end()
    })

    module.export('warm', { params: [i32] }, [], (code) =>
        callPlace(code.i32(-1).i32(0).get(0)).op(Op.drop),
    )
}
