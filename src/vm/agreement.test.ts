import { expect, test } from 'vitest'
import { openLevel } from '../node/sources.ts'
import { EngineFault } from '../runtime/fault.ts'
import { startPlay } from '../runtime/modes/play.ts'
import { seededRandom } from '../runtime/random.ts'
import { backendFor } from './backend.ts'
import { functions } from './functions.ts'
import { outcomeOf, randomSketch, stateOf } from './random-graphs.fixture.ts'

/** A long round: JUDGELINE_FUZZ=100 multiplies the number of cases. */
const scale = Number(process.env.JUDGELINE_FUZZ ?? 1)
const timeout = 120_000 * scale

test(
    'random graphs give the same results, memory and effects on both back ends',
    { timeout },
    async () => {
        let faults = 0
        for (let seed = 1; seed <= 150 * scale; seed++) {
            const sketch = randomSketch(seed)
            const expected = await outcomeOf('interpreter', sketch)
            expect(await outcomeOf('wasm', sketch), `seed ${seed}`).toEqual(expected)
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
            const expected = await outcomeOf('interpreter', sketch)
            expect(expected[0].logs.length).toBeGreaterThan(count)
            expect(await outcomeOf('wasm', sketch), `seed ${seed}`).toEqual(expected)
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
        const outcome = async (engine, backend) => {
            try {
                const session = await startPlay(
                    { ...level, engine },
                    {
                        backend: (machine) => {
                            // So that a runaway is quick to find. The back ends count fuel differently.
                            const refuel = machine.refuel.bind(machine)
                            machine.refuel = () => refuel(2e6, 1e6)
                            machine.refuel()
                            return backendFor(engine, backend)(machine)
                        },
                    },
                )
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
            const expected = await outcome(engine, 'interpreter')
            expect(await outcome(engine, 'wasm'), `seed ${seed}`).toEqual(expected)
            if (expected.blocks) ran++
        }
        expect(ran).toBeGreaterThan(15 * scale)
    },
)
