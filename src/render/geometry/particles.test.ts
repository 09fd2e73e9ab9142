import { expect, test } from 'vitest'
import {
    frameOf,
    particle,
    particleData,
    rect,
    steady,
    unchanged,
} from '../../../e2e/render-scenes.ts'
import { easings } from '../../runtime/easing.ts'
import { createParticleGeometry, maxParticles } from './particles.ts'
import { createQuads, QuadCell, quadStride } from './quads.ts'

const geometryOf = (groups, transform?) =>
    createParticleGeometry({ name: 'set', data: particleData(groups, transform) }, [
        { name: 'effect', id: 0 },
    ])

const fill = (geometry, time = 0, effects = [{}]) => {
    const quads = createQuads(1)
    geometry(frameOf({ time, effects }), quads)
    return Array.from({ length: quads.count }, (_, index) => {
        const cells = quads.cells.subarray(index * quadStride)
        const [x, y] = [0, 1].map((axis) => (cells[axis] + cells[4 + axis]) / 2)
        return { x, y, corners: [...cells.subarray(0, 8)], alpha: cells[QuadCell.alpha] }
    })
}

const one = (changes, count = 1) => geometryOf([{ count, particles: [particle(changes)] }])
const close = (values) => values.map((value) => expect.closeTo(value, 5))
const slide = { to: { c: 1 } }

test('a particle turns counter-clockwise before it is mapped onto the quad', () => {
    const geometry = one({ x: steady(1), w: steady(0.5), h: steady(1), r: steady(Math.PI / 2) })
    const [{ corners }] = fill(geometry, 0, [{ quad: rect(-10, -1, 10, 1) }])
    expect(corners).toEqual(close([20, -0.5, 0, -0.5, 0, 0.5, 20, 0.5]))
})

test('a particle shows within its own interval, and wraps only when looped', () => {
    const geometry = one({ start: 0.75, duration: 0.5, x: slide })
    const xs = (time, looped) => fill(geometry, time, [{ duration: 2, looped }]).map(({ x }) => x)
    expect([0.25, 1.25, 1.75, 2.25, 2.75].map((time) => xs(time, false))).toEqual([
        [],
        [],
        [0.25],
        [0.75],
        [],
    ])
    expect([0.25, 1.25, 1.75, 8.25].map((time) => xs(time, true))).toEqual([
        [0.75],
        [],
        [0.25],
        [0.75],
    ])
})

test.each([
    ['starts after the effect', 1.25, 0.5, false, { 1: [], 1.5: [0.5], 2: [] }],
    ['lasts two durations', 0, 2, false, { 0.5: [0.25], 1.5: [0.75], 2.25: [] }],
    ['starts before the effect', -0.5, 1, false, { '-0.25': [], 0.25: [0.75], 0.75: [] }],
    ['loops from past 1', 1.5, 1, true, { 0.25: [0.75], 0.75: [0.25], 7.25: [0.75] }],
    ['loops from past 2', 2.25, 0.5, true, { 0: [], 0.5: [0.5], 3.5: [0.5] }],
    ['loops from before 0', -0.25, 0.5, true, { 0.125: [0.75], 0.5: [], 0.875: [0.25] }],
    ['loops and outlasts its lap', 0, 2, true, { 0.5: [0.25], 1.5: [0.25] }],
])('a particle that %s shows at the right times', (_, start, duration, looped, expected) => {
    const geometry = one({ start, duration, x: slide })
    const shown = Object.keys(expected).map((time) => [
        time,
        fill(geometry, Number(time), [{ duration: 1, looped }]).map(({ x }) => x),
    ])
    expect(Object.fromEntries(shown)).toEqual(expected)
})

test.each(Object.keys(easings))('the ease %s is followed', (ease) => {
    const geometry = one({ x: { ...slide, ease } })
    for (const time of [0, 0.1, 0.37, 0.62, 0.9, 1]) {
        expect(fill(geometry, time)[0].x).toBeCloseTo(easings[ease](time), 4)
    }
})

test('random values hold for an instance, and are even and unrelated across repetitions', () => {
    const geometry = one(
        { x: { from: { r1: 1 }, ease: 'none' }, y: { from: { r8: 1 }, ease: 'none' } },
        4000,
    )
    const first = fill(geometry, 0, [{ instance: 7 }])
    expect(fill(geometry, 0.5, [{ instance: 7 }])).toEqual(first)
    expect(fill(geometry, 0, [{ instance: 8 }])[0]).not.toEqual(first[0])

    const cells = Array.from({ length: 16 }, () => 0)
    for (const { x, y } of first) cells[4 * Math.floor(4 * x) + Math.floor(4 * y)]++
    expect(Math.min(...cells)).toBeGreaterThan(190)
    expect(Math.max(...cells)).toBeLessThan(310)
})

test("a group's particles share their random values, with the sines and cosines of those", () => {
    const particles = [
        particle({ x: { from: { r3: 1 } } }),
        particle({ x: { from: { cosr3: 1 } }, y: { from: { sinr3: 1 } } }),
    ]
    const [plain, round] = fill(geometryOf([{ count: 1, particles }]))
    expect([round.x, round.y]).toEqual(
        close([Math.cos, Math.sin].map((wave) => wave(2 * Math.PI * plain.x))),
    )
})

test("the effect's transform reads the corners and a constant", () => {
    const transform = { ...unchanged, x1: { c: -2, y3: 0.5 } }
    const geometry = geometryOf([{ count: 1, particles: [particle()] }], transform)
    expect(fill(geometry, 0, [{ quad: rect(0, 0, 1, 2) }])[0].corners).toEqual([
        -1, 0, 0, 2, 1, 2, 1, 0,
    ])
})

test.each([
    ['a missing sprite', { sprite: 99 }, {}],
    ['no alpha', { a: {} }, {}],
    ['no duration of its own', { duration: 0 }, {}],
    ['an effect of no duration', {}, { duration: 0 }],
    ['a corner that is NaN', {}, { quad: rect(NaN) }],
])('a particle with %s is skipped', (_, changes, effect) => {
    expect(fill(one(changes), 0, [effect])).toEqual([])
})

test('an effect past the limit is refused by name, and empty groups cost nothing', () => {
    expect(() => one({}, 1e9)).toThrow(
        /"set", effect "effect": exceeds the limit of 16,384 particles/,
    )
    expect(fill(geometryOf([{ count: 1e15, particles: [] }]))).toEqual([])
})

test('a frame with too many particles keeps the newest effects', () => {
    const effects = [0, 1, 2, 3, 4, 5].map((x) => ({ quad: rect(x, 0, x, 1) }))
    const shown = fill(one({}, maxParticles / 4), 0, effects)
    expect([...new Set(shown.map(({ x }) => x))]).toEqual([2, 3, 4, 5])
})
