import { Op, Type, type Code } from './code.ts'
import type { ModuleBuilder } from './module.ts'

const { i32, f32, f64 } = Type

/** The series of log2((1 + s) / (1 - s)) / s in s², and of 2 to the power of x in x. */
const logSeries = Array.from({ length: 8 }, (_, n) => (2 * Math.LOG2E) / (2 * n + 1))
const expSeries = [1]
for (let n = 1; n < 10; n++) expSeries.push((expSeries[n - 1]! * Math.LN2) / n)

/** The result lies between 2 to the power of minus and plus this, so it is a normal float. */
const widestExponent = 120

/** The two series together are out by less than a third of this share of the result. */
const margin = 2 ** -34

/** Of a 32-bit float. */
const Bits = { leastNormal: 0x00800000, infinity: 0x7f800000, rootOfHalf: 0x3f3504f3 }
const [fractionBits, exponentBias] = [23, 127]

/**
 * Pushes a polynomial of the double in local `x`, and overwrites up to three locals after it with
 * its squares. The halves of each sum are independent, so a processor works on them at once.
 */
const pushPolynomial = (code: Code, coefficients: readonly number[], x: number): void => {
    for (let i = 0; 2 << i < coefficients.length; i++)
        code.get(x + i)
            .get(x + i)
            .op(Op.f64Mul)
            .set(x + i + 1)
    const push = (terms: readonly number[]): void => {
        if (terms.length === 1) return void code.f64(terms[0]!)
        const level = Math.ceil(Math.log2(terms.length)) - 1
        push(terms.slice(0, 1 << level))
        push(terms.slice(1 << level))
        code.get(x + level)
            .op(Op.f64Mul)
            .op(Op.f64Add)
    }
    push(coefficients)
}

/** Adds a function from a base, an exponent and the base's logarithm to the power. */
const addFromLogarithm = (module: ModuleBuilder, exact: number): number => {
    const [base, exponent, logarithm, result, held, x] = [0, 1, 2, 3, 4, 5]
    const locals = [f32, f64, f64, f64, f64, f64]
    return module.add({ params: [f32, f32, f64], result: f32 }, locals, (code) => {
        const unsure = code.open(Op.block)
        code.get(logarithm).get(exponent).op(Op.f64FromF32).op(Op.f64Mul).tee(held)
        code.op(Op.f64Abs).f64(widestExponent).op(Op.f64Lt).op(Op.i32Eqz).brIf(unsure)

        // The product's whole part becomes a float's exponent, and the series takes the rest.
        code.get(held).get(held).op(Op.f64Nearest).tee(held).op(Op.f64Sub).set(x)
        pushPolynomial(code, expSeries, x)
        code.get(held).op(Op.f32FromF64).truncate().i32(exponentBias).op(Op.i32Add)
        code.i32(fractionBits).op(Op.i32Shl).op(Op.f32OfBits).op(Op.f64FromF32).op(Op.f64Mul)

        code.tee(held)
            .f64(1 - margin)
            .op(Op.f64Mul)
            .op(Op.f32FromF64)
            .tee(result)
        code.get(held)
            .f64(1 + margin)
            .op(Op.f64Mul)
            .op(Op.f32FromF64)
            .op(Op.f32Ne)
            .brIf(unsure)
        code.get(result).op(Op.return).end()

        code.get(base).op(Op.f64FromF32).get(exponent).op(Op.f64FromF32)
        code.call(exact).op(Op.f32FromF64)
    })
}

/**
 * Adds two functions that give `Math.pow` of two floats as a float, to the bit, in a fraction of
 * the time. A quick estimate serves if all that is within its margin rounds to one float, and
 * otherwise the imported `exact` is called. `powerOfConstant` also takes log2 of the base.
 */
export const addPower = (
    module: ModuleBuilder,
    exact: number,
): { power: number; powerOfConstant: number } => {
    const powerOfConstant = addFromLogarithm(module, exact)
    const [base, exponent, bits, scale, held, x] = [0, 1, 2, 3, 4, 5]
    const locals = [i32, i32, f64, f64, f64, f64]
    const power = module.add({ params: [f32, f32], result: f32 }, locals, (code) => {
        code.get(base).get(exponent)
        code.get(base).op(Op.bitsOfF32).tee(bits).i32(Bits.leastNormal).op(Op.i32Sub)
        code.i32(Bits.infinity - Bits.leastNormal)
            .op(Op.i32LtU)
            .open(Op.if, f64)
        // The base is m times 2 to the power of `scale`, with m between the roots of a half and of 2.
        code.get(bits).get(bits).i32(Bits.rootOfHalf).op(Op.i32Sub)
        code.i32(fractionBits).op(Op.i32ShrS).tee(scale).i32(fractionBits).op(Op.i32Shl)
        code.op(Op.i32Sub).op(Op.f32OfBits).op(Op.f64FromF32).tee(held)
        // The series takes s = (m - 1) / (m + 1).
        code.f64(1).op(Op.f64Sub).get(held).f64(1).op(Op.f64Add).op(Op.f64Div)
        code.tee(held).get(held).op(Op.f64Mul).set(x)
        pushPolynomial(code, logSeries, x)
        code.get(held).op(Op.f64Mul).get(scale).op(Op.f64FromI32).op(Op.f64Add)
        code.else().f64(NaN).end().call(powerOfConstant)
    })
    return { power, powerOfConstant }
}
