import { describe, expect, test } from 'vitest'
import {
    clamp,
    easings,
    interp,
    interpClamped,
    Interval,
    Judgment,
    JudgmentWindow,
    lerp,
    lerpClamped,
    Quad,
    Rect,
    remap,
    remapClamped,
    unlerp,
    unlerpClamped,
    Vec2,
} from '../index.ts'

describe('Interval', () => {
    const span = new Interval(2, 6)

    test('measures itself', () => {
        expect([span.isEmpty, span.length, span.mid, span.tuple]).toEqual([false, 4, 4, [2, 6]])
        expect([new Interval(3, 1).isEmpty, new Interval(3, 1).length]).toEqual([true, -2])
        expect([Interval.zero().tuple, Interval.zero().isEmpty]).toEqual([[0, 0], false])
    })

    test('contains its ends, and intervals that lie wholly inside', () => {
        expect([1.9, 2, 6, 6.1].map((x) => span.contains(x))).toEqual([false, true, true, false])
        const others = [span, new Interval(3, 4), new Interval(1, 4), new Interval(3, 7)]
        expect(others.map((other) => span.contains(other))).toEqual([true, true, false, false])
    })

    test.each([
        ['add', 1, [3, 7]],
        ['subtract', 3, [-1, 3]],
        ['multiply', -2, [-4, -12]],
        ['divide', 4, [0.5, 1.5]],
        ['floorDivide', -4, [-1, -2]],
        ['expand', 1, [1, 7]],
        ['shrink', 1, [3, 5]],
        ['copy', undefined, [2, 6]],
        ['intersection', new Interval(5, 9), [5, 6]],
        ['intersection', new Interval(8, 9), [8, 6]],
    ])('%s(%o) makes %j', (method, argument, expected) => {
        expect(span[method](argument).tuple).toEqual(expected)
        expect(span.tuple).toEqual([2, 6])
    })

    test.each([
        ['clamp', 0, 2],
        ['clamp', 3, 3],
        ['clamp', 9, 6],
        ['lerp', 1.5, 8],
        ['lerpClamped', 1.5, 6],
        ['lerpClamped', 0.25, 3],
        ['unlerp', 0, -0.5],
        ['unlerpClamped', 0, 0],
        ['unlerpClamped', 5, 0.75],
    ])('%s(%d) is %d', (method, x, expected) => expect(span[method](x)).toBe(expected))
})

describe('interpolation', () => {
    test('clamps, lerps and remaps', () => {
        expect([clamp(-1, 0, 2), clamp(1, 0, 2), clamp(3, 0, 2)]).toEqual([0, 1, 2])
        expect([lerp(10, 20, -0.5), lerpClamped(10, 20, -0.5), lerpClamped(20, 10, 2)]).toEqual([
            5, 10, 10,
        ])
        expect([unlerp(10, 20, 25), unlerpClamped(10, 20, 25), unlerpClamped(3, 3, 3)]).toEqual([
            1.5, 1, 1,
        ])
        expect([
            remap(0, 2, 10, 0, 3),
            remapClamped(0, 2, 10, 0, 3),
            remapClamped(0, 2, 10, 0, 1),
        ]).toEqual([-5, 0, 5])
    })

    test('lerps vectors', () => {
        const [a, b] = [new Vec2(0, 2), new Vec2(4, 0)]
        expect([lerp(a, b, 1.5).tuple, lerpClamped(a, b, 1.5).tuple]).toEqual([
            [6, -1],
            [4, 0],
        ])
    })

    test('interp extends the end segments, and interpClamped holds the end values', () => {
        const [xp, fp, xs] = [
            [0, 1, 3],
            [0, 10, 0],
            [-1, 0.5, 1, 2, 5],
        ]
        expect(xs.map((x) => interp(xp, fp, x))).toEqual([-10, 5, 10, 5, -10])
        expect(xs.map((x) => interpClamped(xp, fp, x))).toEqual([0, 5, 10, 5, 0])
        expect(() => interp([0], [0], 0)).toThrow('two or more points')
        expect(() => interp([0, 2, 1], [0, 0, 0], 0)).toThrow('1 follows 2')
    })

    test('eases', () => expect([easings.inQuad(0.5), easings.outCubic(0.5)]).toEqual([0.25, 0.875]))
})

describe('geometry', () => {
    const near = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) })
    const v = new Vec2(3, 4)
    const w = new Vec2(1, 2)

    test('Vec2', () => {
        const made = [
            v.add(w),
            v.subtract(w),
            v.multiply(2),
            v.multiply(w),
            v.divide(2),
            v.divide(w),
            v.normalize(),
            Vec2.zero().normalize(),
        ]
        expect(made.flatMap(({ tuple }) => tuple)).toEqual([
            4, 6, 2, 2, 6, 8, 3, 8, 1.5, 2, 3, 2, 0.6, 0.8, 0, 0,
        ])
        expect([
            v.magnitude,
            v.dot(w),
            v.distanceTo(new Vec2(0, 8)),
            v.equals(v.copy()),
            v.equals(w),
        ]).toEqual([5, 11, 5, true, false])
        expect(v.rotate(Math.PI / 2)).toMatchObject(near(-4, 3))
        expect(v.rotate(Math.PI, w)).toMatchObject(near(-1, 0))
        expect(Vec2.unit(1).angle).toBeCloseTo(1)
    })

    const rect = Rect.fromCenter(w, new Vec2(2, 4))

    test('Rect', () => {
        const edges = ({ l, r, b, t }) => [l, r, b, t].join()
        expect([rect.w, rect.h, rect.center]).toEqual([2, 4, w])
        const made = [
            rect.copy(),
            rect.translate(w),
            rect.scale(2),
            rect.scale(2, w),
            rect.expand(1),
            rect.shrink(1),
        ]
        expect(made.map(edges)).toEqual([
            '0,2,0,4',
            '1,3,2,6',
            '0,4,0,8',
            '-1,3,-2,6',
            '-1,3,-1,5',
            '1,1,1,3',
        ])
        expect([rect.contains(new Vec2(2, 4)), rect.contains(v)]).toEqual([true, false])
    })

    test('Quad', () => {
        const quad = rect.toQuad()
        expect([quad.center, quad.translate(w).tr, quad.scale(2).tl]).toEqual([
            w,
            new Vec2(3, 6),
            new Vec2(0, 8),
        ])
        expect(quad.rotate(Math.PI / 2, w).bl).toMatchObject(near(3, 1))
        const trapezoid = new Quad({ ...quad.copy(), tr: new Vec2(1, 4) })
        const points = [w, new Vec2(1.5, 2), new Vec2(1.6, 2), new Vec2(-1, 2), new Vec2(0, 5)]
        const expected = [true, true, false, false, false]
        expect(points.map((point) => trapezoid.contains(point))).toEqual(expected)
        const flip = new Vec2(-1, 1)
        expect(points.map((point) => trapezoid.scale(flip).contains(point.multiply(flip)))).toEqual(
            expected,
        )
    })
})

describe('JudgmentWindow', () => {
    const window = new JudgmentWindow({
        perfect: new Interval(-0.05, 0.05),
        great: new Interval(-0.1, 0.1),
        good: new Interval(-0.15, 0.2),
    })

    test.each([
        [0.849, 'Miss'],
        [0.85, 'Good'],
        [0.9, 'Great'],
        [0.95, 'Perfect'],
        [1.05, 'Perfect'],
        [1.051, 'Great'],
        [1.1, 'Great'],
        [1.2, 'Good'],
        [1.201, 'Miss'],
        [NaN, 'Miss'],
    ])('a hit at %d for 1 is %s', (actual, name) =>
        expect(window.judge(actual, 1)).toBe(Judgment[name]),
    )

    test('scales and shifts', () => {
        expect(window.multiply(1000).good.tuple).toEqual([-150, 200])
        expect(window.add(1).judge(1, 0)).toBe(Judgment.Perfect)
        expect(window.copy()).toEqual(window)
    })
})
