import { expect, test } from 'vitest'
import { openLevel } from '../node/sources.ts'
import { EngineFault } from '../runtime/fault.ts'
import { startPlay } from '../runtime/modes/play.ts'
import { seededRandom } from '../runtime/random.ts'
import { backendFor, forManySessions } from './backend.ts'
import { sketchLevel } from './engine.fixture.ts'
import { functions } from './functions.ts'
import { outcomeOf, randomSketch, stateOf } from './random-graphs.fixture.ts'

/** A long round: JUDGELINE_FUZZ=100 multiplies the number of cases. */
const scale = Number(process.env.JUDGELINE_FUZZ ?? 1)
const timeout = 120_000 * scale

const [interpreter, wasm] = ['interpreter', 'wasm'].map((name) => backendFor({}, name))

/** Expects the interpreter's outcome of compiled code, and for every third seed of reused code. */
const agreedOutcome = async (level, seed, outcome = outcomeOf) => {
    const expected = await outcome(level, { backend: interpreter })
    expect(await outcome(level, { backend: wasm }), `seed ${seed}`).toEqual(expected)
    if (seed % 3 !== 1) return expected
    // The code is compiled under other conditions than those that are compared.
    const backend = forManySessions(wasm)
    await outcome(level, { backend, aspect: 1, options: [0.7], inputOffset: 0.1, debug: false })
    expect(await outcome(level, { backend }), `seed ${seed}, reused`).toEqual(expected)
    return expected
}

test(
    'random graphs give the same results, memory and effects on both back ends',
    { timeout },
    async () => {
        let faults = 0
        for (let seed = 1; seed <= 150 * scale; seed++) {
            const expected = await agreedOutcome(sketchLevel(randomSketch(seed)), seed)
            if (typeof expected === 'string') faults++
        }
        expect(faults).toBeLessThan(15 * scale)
    },
)

test.each(['constant', 'computed'])(
    'a JumpLoop too long for one function agrees, with %s jumps',
    async (kind) => {
        const count = 400
        for (let seed = 1; seed <= 5 * scale; seed++) {
            const random = seededRandom(seed)
            const chance = (share) => ['Less', ['Random', 0, 1], share]
            const branch = (place) => {
                const far = Math.floor(random() * (count + 4)) - 2
                const leap = random() < 0.02 ? ['If', chance(0.1), ['Break', 1, place], far] : far
                const target = kind === 'computed' ? ['Add', leap, ['Random', 0, 0.5]] : leap
                return ['Execute', ['DebugLog', place], ['If', chance(0.02), target, place + 1]]
            }
            const loop = [
                'Block',
                ['JumpLoop', ...Array.from({ length: count }, (_, place) => branch(place))],
            ]
            const sketch = {
                play: { archetypes: [{ name: 'A', updateParallel: ['DebugLog', loop] }] },
                entities: Array(5).fill('A'),
            }
            const expected = await agreedOutcome(sketchLevel(sketch), seed)
            expect(expected[0].logs.length).toBeGreaterThan(count)
        }
    },
)

const mutate = (nodes, random) => {
    const below = (count) => Math.floor(random() * count)
    const mutated = nodes.slice()
    for (let changes = 1 + below(12); changes > 0; changes--) {
        const at = below(nodes.length)
        const { func, args } = nodes[at]
        const rare = random() < 0.05
        const fitting = Object.keys(functions).filter(
            (name) =>
                rare ||
                (functions[name].arity[0] <= args?.length &&
                    args?.length <= functions[name].arity[1]),
        )
        if (!func) mutated[at] = { value: [0, -1, 0.5, 4000, 1e9, 1e39][below(6)] }
        else if (random() < 0.5) mutated[at] = { func: fitting[below(fitting.length)], args }
        else
            mutated[at] = {
                func,
                args: args.with(below(args.length), below(rare ? nodes.length + 9 : at)),
            }
    }
    return mutated
}

test(
    'a mutated real engine runs alike on both back ends, or gives one of our faults',
    { timeout },
    async () => {
        const level = await openLevel([
            'node_modules/sonolus-bandori-engine/dist',
            'src/vm/four-notes.fixture.json',
        ])
        const outcome = async (mutated, setup) => {
            try {
                const session = await startPlay(mutated, {
                    ...setup,
                    backend: (machine) => {
                        // So that a runaway is quick to find. The back ends count fuel differently.
                        const refuel = machine.refuel.bind(machine)
                        machine.refuel = () => refuel(2e6, 1e6)
                        machine.refuel()
                        return setup.backend(machine)
                    },
                })
                for (let time = 0; time < 3; time += 0.1) {
                    session.step(time, [
                        {
                            id: 1,
                            st: 0,
                            sx: 0,
                            sy: -0.6,
                            t: time,
                            x: 0,
                            y: time / 9 - 0.6,
                            ended: false,
                        },
                    ])
                }
                return stateOf(session)
            } catch (error) {
                if (!(error instanceof EngineFault) || error.code === 'engine-fault') throw error
                return error.code === 'invalid-engine' ? error.message : { stoppedAt: error.site }
            }
        }
        let ran = 0
        for (let seed = 1; seed <= 40 * scale; seed++) {
            const { play } = level.engine
            const engine = {
                ...level.engine,
                play: { ...play, nodes: mutate(play.nodes, seededRandom(seed)) },
            }
            const expected = await agreedOutcome({ ...level, engine }, seed, outcome)
            if (expected.blocks) ran++
        }
        expect(ran).toBeGreaterThan(15 * scale)
    },
)
