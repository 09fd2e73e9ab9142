import { expect, test } from 'vitest'
import { seededRandom } from '../runtime/random.ts'
import { LevelMemory, playSketch } from './evaluate.fixture.ts'

const scale = Number(process.env.JUDGELINE_FUZZ ?? 1)
const pairs = 1024
const random = seededRandom(1)
const between = (low, high) => low + random() * (high - low)
const pick = (list) => list[Math.floor(random() * list.length)]
const bits = new DataView(new ArrayBuffer(4))
const anyFloat = () => {
    bits.setUint32(0, random() * 2 ** 32)
    return bits.getFloat32(0)
}
const edges = [0, -0, 1, -1, 2, 0.5, -2, 3, 1e-45, 2 ** -126, 3e38, NaN, Infinity, -Infinity, 128]

test.each(
    Object.entries({
        perspective: (base = pick([1.06, 1.1])) => [base, between(-60, 10)],
        'any bits': (base = anyFloat()) => [base, anyFloat()],
        edges: (base = pick(edges)) => [base, pick(edges)],
        // Many of these results lie exactly between two floats.
        'whole numbers': (base = Math.round(between(-6000, 6000))) => [
            base,
            Math.round(between(-1, 4)),
        ],
        'results of every size': (
            base = Math.fround(2 ** (between(-1, 1) * pick([1e-5, 0.5, 1, 127]))),
        ) => [base, between(-155, 135) / Math.log2(base)],
    }),
)('compiled Power is Math.pow to the bit, for %s', { timeout: 30_000 * scale }, async (_, pair) => {
    const cell = (index) => ['Get', LevelMemory, index]
    // Every other base is a constant, which takes a shorter way.
    const constants = Array.from({ length: pairs }, (__, i) => (i % 2 ? pair()[0] : undefined))
    const powers = Array.from({ length: pairs }, (__, i) => [
        'Set',
        LevelMemory,
        2 * pairs + i,
        ['Power', constants[i] ?? cell(2 * i), cell(2 * i + 1)],
    ])
    const archetypes = [{ name: 'A', updateSequential: ['Execute', ...powers] }]
    const session = await playSketch('wasm', { play: { archetypes }, entities: ['A'] })
    const cells = session.machine.memory.views.levelMemory
    const wrong = []
    for (let round = 0; round < 50 * scale; round++) {
        for (let i = 0; i < pairs; i++) cells.set(pair(constants[i]), 2 * i)
        session.step(0, [])
        for (let i = 0; i < pairs; i++) {
            const [base, exponent] = [cells[2 * i], cells[2 * i + 1]]
            if (!Object.is(cells[2 * pairs + i], Math.fround(Math.pow(base, exponent))))
                wrong.push([base, exponent])
        }
    }
    expect(wrong.slice(0, 5)).toEqual([])
})
