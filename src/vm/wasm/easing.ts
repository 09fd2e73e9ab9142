import type { EaseCurve } from '../../runtime/easing.ts'
import { Op, Type, type Code } from './code.ts'
import type { Library } from './library.ts'
import { Local } from './locals.ts'

const x = Local.double

/** Replaces the double on the stack with a function of it. */
type Step = (code: Code, library: Library) => Code

const power =
    (exponent: number): Step =>
    (code) => {
        code.tee(x)
        for (let i = 1; i < exponent; i++) code.get(x).op(Op.f64Mul)
        return code
    }

/** Pushes whether `x` is `value`. */
const equals = (code: Code, value: number): Code => code.get(x).f64(value).op(Op.f64Eq)

/** Pushes `10 * x - less`. */
const tenfold = (code: Code, less: number): Code =>
    code.f64(10).get(x).op(Op.f64Mul).f64(less).op(Op.f64Sub)

const exponential = (code: Code, { natives }: Library): Code =>
    tenfold(code.f64(2), 10).call(natives.get('Power')!)

/** These take the same steps as the runtime's curves, so that both back ends round alike. */
const inCurves: Record<EaseCurve, Step> = {
    Sine: (code, { natives }) => {
        code.set(x).f64(1).get(x).f64(Math.PI).op(Op.f64Mul).f64(2).op(Op.f64Div)
        return code.call(natives.get('Cos')!).op(Op.f64Sub)
    },
    Quad: power(2),
    Cubic: power(3),
    Quart: power(4),
    Quint: power(5),
    Expo: (code, library) => equals(exponential(code.set(x).f64(0), library), 0).op(Op.select),
    Circ: (code) => {
        code.set(x).f64(1).f64(1).get(x).get(x).op(Op.f64Mul).op(Op.f64Sub)
        return code.op(Op.f64Sqrt).op(Op.f64Sub)
    },
    Back: (code) => {
        code.set(x).f64(2.70158).get(x).op(Op.f64Mul).get(x).op(Op.f64Mul).get(x).op(Op.f64Mul)
        return code.f64(1.70158).get(x).op(Op.f64Mul).get(x).op(Op.f64Mul).op(Op.f64Sub)
    },
    Elastic: (code, library) => {
        exponential(code.tee(x), library).op(Op.f64Neg)
        tenfold(code, 10.75)
            .f64((2 * Math.PI) / 3)
            .op(Op.f64Mul)
            .call(library.natives.get('Sin')!)
            .op(Op.f64Mul)
        return equals(equals(code, 0), 1).op(Op.i32Xor).op(Op.select)
    },
}

const mirror =
    (curve: Step): Step =>
    (code, library) =>
        curve(code.set(x).f64(1).f64(1).get(x).op(Op.f64Sub), library).op(Op.f64Sub)

const join =
    (first: Step, second: Step): Step =>
    (code, library) => {
        code.tee(x).f64(0.5).op(Op.f64Lt).open(Op.if, Type.f64)
        first(code.f64(2).get(x).op(Op.f64Mul), library).f64(2).op(Op.f64Div).else()
        second(code.f64(0.5).f64(2).get(x).op(Op.f64Mul).f64(1).op(Op.f64Sub), library)
        return code.f64(2).op(Op.f64Div).op(Op.f64Add).end()
    }

const easings = new Map(
    Object.entries(inCurves).flatMap(([name, curve]): [string, Step][] => [
        [`EaseIn${name}`, curve],
        [`EaseOut${name}`, mirror(curve)],
        [`EaseInOut${name}`, join(curve, mirror(curve))],
        [`EaseOutIn${name}`, join(mirror(curve), curve)],
    ]),
)

/** Eases the float on the stack. */
export const ease = (code: Code, library: Library, name: string): Code => {
    code.f32(1).op(Op.f32Min).f32(0).op(Op.f32Max).op(Op.f64FromF32)
    return easings.get(name)!(code, library).op(Op.f32FromF64)
}
