import type { RuntimeFunction } from '@sonolus/core'
import type { Level } from '../content/level.ts'
import { drawStride, curveStride, particleStride, DrawCell } from '../runtime/frame.ts'
import { EngineFault } from '../runtime/fault.ts'
import { startPlay } from '../runtime/modes/play.ts'
import { seededRandom } from '../runtime/random.ts'
import type { PlaySession, Setup } from '../runtime/session.ts'
import type { ArchetypeSketch, Expression, LevelSketch } from './engine.fixture.ts'
import { functions } from './functions.ts'

const values = [
    0,
    0,
    1,
    1,
    2,
    3,
    -1,
    -0,
    0.5,
    -0.75,
    0.1,
    2.5,
    7,
    31,
    32,
    64,
    4095,
    4096,
    1e9,
    -1e30,
    1e-40,
    NaN,
    Infinity,
    -Infinity,
]
const blocks = [
    1000, 1001, 1002, 1003, 2000, 2000, 2001, 2002, 3000, 4000, 4000, 4001, 4002, 4003, 4005, 4101,
    4102, 4103, 5001, 10000, 10000, 777,
]
const lengths = [undefined, undefined, 0, 0, 1, 2, 3, 7, 38, 80, 4096]

/** Thousands of nodes that never run. With it, a shared node is too large to be copied. */
const ballast: Expression = [
    'If',
    ['Less', ['Get', 1001, 0], 0],
    Array.from({ length: 11 }).reduce<Expression>(
        (inner) => ['Add', inner, inner],
        ['Get', 2000, 0],
    ),
    0,
]

const names = Object.keys(functions) as RuntimeFunction[]
const controlNames = names.filter((name) => functions[name].kind === 'control')

/** Random programs over every function. Their loops end, as each pass draws on a random number. */
const graphMaker = (random: () => number): (() => Expression) => {
    const below = (count: number): number => Math.floor(random() * count)
    const pick = <T>(list: readonly T[]): T => list[below(list.length)]!
    const mostly: Expression = ['Less', ['Random', 0, 1], 0.6]
    const made: Expression[][] = []

    const argument = (
        name: RuntimeFunction,
        place: number,
        count: number,
        depth: number,
    ): Expression => {
        const spec = functions[name]
        if (name === 'JumpLoop' && place < count - 1) {
            const target = random() < 0.5 ? below(count + 1) : make(depth)
            return ['Execute', make(depth), ['If', mostly, target, place + 1]]
        }
        if ((name === 'While' && place === 0) || (name === 'DoWhile' && place === 1))
            return ['And', mostly, make(depth)]
        if (name.startsWith('DrawCurved') && place === 11) return below(5)
        if (random() < 0.2) return make(depth)
        const isBlock =
            (spec.kind === 'access' && place === 0) ||
            (name === 'Copy' && place % 2 === 0 && place < 4)
        if (isBlock)
            return random() < 0.8 ? pick(blocks) : ['If', make(0), pick(blocks), pick(blocks)]
        if (spec.kind === 'access' && place === count - 1 && random() < 0.1) return pick(blocks)
        const isIndex =
            place < (spec.kind === 'access' ? 2 : 1) && spec.kind !== 'pure' && spec.kind !== 'fold'
        return isIndex && random() < 0.6 ? below(3) : make(count > 5 ? depth >> 1 : depth)
    }

    const make = (depth: number): Expression => {
        if (depth <= 0)
            return pick<Expression>([
                pick(values),
                pick(values),
                random() * 4 - 2,
                ['Get', pick(blocks), below(3)],
                ['Random', -2, 2],
            ])
        const earlier = (made[depth] ??= [])
        if (earlier.length > 0 && random() < 0.15) return pick(earlier)
        const name = pick(random() < 0.3 ? controlNames : names)
        const spec = functions[name]
        let count = Math.min(spec.arity[1], spec.arity[0] + below(5))
        if (spec.kind === 'control' && spec.parity !== undefined && count % 2 !== spec.parity)
            count++
        const node: Expression = [
            name,
            ...Array.from({ length: count }, (_, place) => argument(name, place, count, depth - 1)),
        ]
        earlier.push(random() < 0.3 ? ['Execute', ballast, node] : node)
        return earlier.at(-1)!
    }
    return () => [
        'Execute',
        ...Array.from({ length: 5 }, (): Expression => [
            'DebugLog',
            ['Block', ['Block', make(1 + below(4))]],
        ]),
        make(2),
    ]
}

export const randomSketch = (seed: number): LevelSketch => {
    const random = seededRandom(seed)
    const graph = graphMaker(random)
    const length = (): number | undefined => lengths[Math.floor(random() * lengths.length)]
    const archetype = (name: string): ArchetypeSketch => ({
        name,
        hasInput: true,
        imports: ['a', 'b'],
        exports: ['c', 'd'],
        preprocess: ['Execute', ['Spawn', 0, 1, 2], graph()],
        spawnOrder: graph(),
        initialize: graph(),
        updateSequential: graph(),
        updateParallel: graph(),
    })
    return {
        play: {
            archetypes: [archetype('A'), archetype('B')],
            lengths: {
                entityMemoryLength: length(),
                entityDataLength: length(),
                entitySharedMemoryLength: length(),
            },
        },
        entities: [
            { archetype: 'A', data: { a: 2000, b: 1 } },
            { archetype: 'B', data: { a: 0.25, b: -3 } },
        ],
        options: [{ name: 'knob', type: 'slider', def: 0.3, min: 0, max: 1, step: 0.1 }],
        rom: [NaN, Infinity, -Infinity, 4000, 1],
    }
}

/** Everything that an engine can have changed, as plain data. */
export const stateOf = (session: PlaySession): unknown => {
    const { memory, host, warnings } = session.machine
    const { draws, particles, sounds, logs, pauseRequested, standing } = session.frame
    const cells = draws.cells.slice(0, draws.count * drawStride)
    const curveCount = cells.filter(
        (curve, at) => at % drawStride === DrawCell.curve && curve > 0,
    ).length
    const rows = { slot: host.spawns.slotCount, row: memory.entityCount, once: 1 }
    // As text, all NaNs are one, and two long arrays compare quickly.
    const text = (floats: Float32Array): string =>
        Array.from(floats, (value) => (Object.is(value, -0) ? '-0' : value)).join()
    return structuredClone({
        logs,
        sounds,
        pauseRequested,
        standing,
        draws: text(cells),
        curves: text(draws.curves.subarray(0, curveCount * curveStride)),
        particles: text(particles.cells.subarray(0, particles.count * particleStride)),
        blocks: Object.values(memory.blocks).map(({ base, size, per }) =>
            text(memory.cells.subarray(base, base + size * rows[per ?? 'once'])),
        ),
        performance: session.recordedPlay(),
        warnings: warnings.list,
    })
}

/** The state after each of two frames, or the fault that ended the play. */
export const outcomeOf = async (level: Level, setup: Setup): Promise<unknown> => {
    try {
        const session = await startPlay(level, { debug: true, seed: 7, ...setup })
        return [0, 0.25].map((time) => session.step(time, []) && stateOf(session))
    } catch (error) {
        if (error instanceof EngineFault && error.code !== 'engine-fault') return error.message
        throw error
    }
}
