import type { RuntimeFunction } from '@sonolus/core'
import { originsPerSlot } from '../../runtime/effects/draws.ts'
import { DrawCell, drawStride } from '../../runtime/frame.ts'
import { Register, type Memory } from '../../runtime/memory/memory.ts'
import { functions } from '../functions.ts'
import { foldSpecs, runOnNaN } from '../math.ts'
import type { HostSpec } from '../specs.ts'
import { addAddressFinder } from './addresses.ts'
import { Op, Type, type Code } from './code.ts'
import type { ModuleBuilder } from './module.ts'
import { addPower } from './power.ts'

const { i32, f32, f64 } = Type

/** The functions that compiled nodes call, by index. */
export type Library = {
    /** Functions that run in JavaScript. Each takes its argument count, and uses `Memory.args`. */
    hosts: ReadonlyMap<RuntimeFunction, number>
    /** `Math` functions on doubles. They are imported directly, so a call runs no JavaScript. */
    natives: ReadonlyMap<RuntimeFunction, number>
    /** Functions that warn of NaN. Each is called with two floats when one of them is NaN. */
    onNaN: ReadonlyMap<RuntimeFunction, number>
    outOfFuel: number
    refuseWrite: number
    draw: number
    remainder: number
    power: number
    powerOfConstant: number
    readAddress: number
    writeAddress: number
}

const builtIns = new Set<unknown>([
    Math.sin,
    Math.cos,
    Math.tan,
    Math.asin,
    Math.acos,
    Math.atan,
    Math.atan2,
    Math.log,
    Math.pow,
    Math.sinh,
    Math.cosh,
    Math.tanh,
])

export const cellOf = (view: ArrayBufferView): number => view.byteOffset / 4

const addDraw = (module: ModuleBuilder, growDraws: number): number => {
    const corners = Array.from({ length: 8 }, (_, i) => DrawCell.corners + i)
    const moreZ = [1, 2, 3].map((i) => DrawCell.z + i)
    // The cell that each argument of `Draw` goes to.
    const cells = [DrawCell.sprite, ...corners, DrawCell.z, DrawCell.alpha, ...moreZ]
    const at = cells.length
    return module.add({ params: cells.map(() => f32) }, [i32], (code) => {
        code.register(Register.drawCount).tee(at).register(Register.drawCapacity)
        code.op(Op.i32GeU).open(Op.if)
        code.call(growDraws).end()
        code.i32(0).get(at).i32(1).op(Op.i32Add).memory(Op.i32Store, Register.drawCount)
        code.get(at).scale(drawStride).register(Register.drawAddress).op(Op.i32Add).set(at)
        cells.forEach((cell, param) => code.get(at).get(param).memory(Op.f32Store, cell))
        code.get(at).register(Register.slot).i32(originsPerSlot).op(Op.i32Mul)
        code.register(Register.callback)
            .op(Op.i32Add)
            .op(Op.f32FromI32)
            .memory(Op.f32Store, DrawCell.origin)
        code.get(at).f32(0).memory(Op.f32Store, DrawCell.curve)
    })
}

/** Doubles give the exact remainder of two floats while the quotient is below this. */
const exactQuotient = 2 ** 28

const addRemainder = (module: ModuleBuilder, fallback: number): number =>
    module.add({ params: [f32, f32], result: f32 }, [f64], (code) => {
        const [a, b, quotient] = [0, 1, 2]
        const asDouble = (local: number): Code => code.get(local).op(Op.f64FromF32)
        asDouble(a)
        asDouble(b).op(Op.f64Div).op(Op.f64Trunc).tee(quotient)
        code.op(Op.f64Abs).f64(exactQuotient).op(Op.f64Lt)
        code.get(b).op(Op.f32Abs).f32(Infinity).op(Op.f32Lt).op(Op.i32And).open(Op.if, f32)
        asDouble(a).get(quotient)
        asDouble(b).op(Op.f64Mul).op(Op.f64Sub)
        code.op(Op.f32FromF64).get(a).op(Op.f32Copysign)
        code.else().get(a).get(b).call(fallback).end()
    })

const importHost = (module: ModuleBuilder, spec: HostSpec): number =>
    module.import({ params: [i32] }, (machine) => {
        const { memory } = machine
        return (count) => {
            // The call may grow the memory, so `memory.args` must be read again after it.
            const result = spec.run(machine, memory.args, count)
            memory.args[0] = result ?? 0
        }
    })

/** Imports the functions in `used`, and adds the helpers that every module has. */
export const addLibrary = (
    module: ModuleBuilder,
    memory: Memory,
    used: ReadonlySet<RuntimeFunction>,
    marksOptions: boolean,
): Library => {
    const hosts = new Map<RuntimeFunction, number>()
    const natives = new Map<RuntimeFunction, number>()
    const onNaN = new Map<RuntimeFunction, number>()
    const ofTwoFloats = { params: [f32, f32], result: f32 }
    for (const name of new Set([...used, 'Power', 'Sin', 'Cos'] as const)) {
        const spec = functions[name]
        if (spec.kind === 'control' || spec.kind === 'access') continue
        if (spec.kind !== 'host' && builtIns.has(spec.run)) {
            const params = spec.run.length === 2 ? [f64, f64] : [f64]
            const index = module.import({ params, result: f64 }, () => spec.run)
            natives.set(name, index)
        } else if (spec.kind === 'pure' && spec.nanWarning) {
            const index = module.import(
                ofTwoFloats,
                (machine) => (first, second) => runOnNaN(machine, spec, first, second),
            )
            onNaN.set(name, index)
        } else if (spec.kind === 'host') hosts.set(name, importHost(module, spec))
    }
    const outOfFuel = module.import({ params: [] }, (machine) => () => {
        throw machine.outOfFuel()
    })
    const growDraws = module.import({ params: [] }, (machine) => () => machine.memory.growDraws())
    const refuseWrite = module.import(
        { params: [i32] },
        (machine) => (id) => machine.refuseWrite(id),
    )
    const slowRemainder = module.import(ofTwoFloats, () => foldSpecs.Rem.run)
    return {
        hosts,
        natives,
        onNaN,
        outOfFuel,
        refuseWrite,
        draw: addDraw(module, growDraws),
        remainder: addRemainder(module, slowRemainder),
        ...addPower(module, natives.get('Power')!),
        readAddress: addAddressFinder(module, memory, { marksOptions }),
        writeAddress: addAddressFinder(module, memory, { refuseWrite }),
    }
}
