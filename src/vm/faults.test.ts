import { describe, expect, test } from 'vitest'
import { startPlay } from '../runtime/modes/play.ts'
import { backendFor, backendNames } from './backend.ts'
import { sketchLevel } from './engine.fixture.ts'
import { LevelMemory, now, playSketch, Temporary } from './evaluate.fixture.ts'

const nest = (times, wrap, inner = now) => Array.from({ length: times }).reduce(wrap, inner)
const forever = (body) => ['While', 1, body]
const count = ['IncrementPost', Temporary, 0]
const quad = [0, 0, 0, 1, 1, 1, 1, 0]

describe.each(backendNames)('on %s', (backend) => {
    const sketch = (updateParallel) => ({
        play: { archetypes: [{ name: 'Note', updateParallel }] },
        entities: ['Note'],
    })
    const frame = async (updateParallel) =>
        (await playSketch(backend, sketch(updateParallel))).step(1.5, [])

    test.each([
        [['Teleport', 1], /^Note\.updateParallel: node 1: unknown function "Teleport"$/],
        [['constructor'], /unknown function "constructor"/],
        [['Lerp', 1, 2], /^Note\.updateParallel: node 2: Lerp needs 3 arguments, received 2$/],
        [['Draw', 1], /Draw needs 11 to 14 arguments, received 1/],
        [['Switch', 1, 2], /Switch needs an odd number of arguments/],
        [nest(1100, (inner) => ['Negate', inner]), /limit of 1,000 nodes inside one another/],
    ])('refuses bad graph %# before it runs', async (root, message) => {
        await expect(playSketch(backend, sketch(root))).rejects.toThrow(message)
    })

    test.each([
        [
            [1],
            /Note\.updateParallel: node 1: Abs is among its own arguments; the graph has a cycle/,
        ],
        [[7], /node 7: there is no such node/],
        [[0.5], /node 0.5: there is no such node/],
    ])('refuses a node whose arguments are %j', async (args, message) => {
        const level = sketchLevel(sketch(['Abs', 1]))
        level.engine.play.nodes[1].args = args
        await expect(
            startPlay(level, { backend: backendFor(level.engine, backend) }),
        ).rejects.toThrow(message)
    })

    test('runs a graph as deep as the limit allows', async () => {
        const deep = nest(990, (inner, _, i) =>
            i % 2 ? ['If', now, inner, 0] : ['SetAdd', Temporary, i, inner],
        )
        expect((await frame(['Draw', deep, ...quad, 0, 1])).draws.cells[0]).toBe(1.5)
    })

    test.each([
        ['While', forever(0)],
        ['DoWhile', ['DoWhile', 0, now]],
        ['a constant jump', ['JumpLoop', 0, 0]],
        ['a computed jump', ['JumpLoop', ['Multiply', now, 0], 0]],
        ['sharing alone', nest(60, (inner) => ['Add', inner, inner])],
        ['Copy', forever(['Copy', LevelMemory, 0, Temporary, 0, 4096])],
    ])('stops a runaway through %s', async (_, root) => {
        const session = await playSketch(backend, sketch(root))
        // The interpreter would take seconds to burn the real amount.
        const refuel = session.machine.refuel.bind(session.machine)
        if (backend === 'interpreter') session.machine.refuel = () => refuel(2e6, 1e6)
        expect(() => session.step(1.5, [])).toThrow(
            expect.objectContaining({
                code: 'runaway-callback',
                message: expect.stringMatching(
                    /^Note\.updateParallel, entity 0, at 1\.500 s: runaway callback.*one callback/,
                ),
            }),
        )
    })

    test.each([
        [['Draw', 0, ...quad, 0, 1], '262,144 draws'],
        [['DrawCurvedL', 0, ...quad, 0, 1, 1e9, 0, 0], '1,024 segments'],
        [['DrawCurvedL', 0, ...quad, 0, 1, 1000, 0, 0], '262,144 curve segments'],
        [['Spawn', 0], '200,000 spawned entities'],
        [['SpawnParticleEffect', 0, ...quad, 1, 1], '16,384 live particle effects'],
        [['PlayLooped', 0], '200,000 sounds'],
        [['StreamSet', count, 0, 0], '200,000 streams'],
        [['StreamSet', 0, count, 0], '4,000,000 stream entries'],
    ])('names the limit that %j runs into', async (body, limit) => {
        await expect(frame(forever(body))).rejects.toMatchObject({
            code: 'limit-exceeded',
            message: expect.stringContaining(limit),
        })
    })
})

test('many callbacks that each stay within their fuel still use up the frame’s', async () => {
    const updateParallel = ['Execute', ['Set', Temporary, 0, 0], ['While', ['Less', count, 1e7], 0]]
    const session = await playSketch('wasm', {
        play: { archetypes: [{ name: 'Note', updateParallel }] },
        entities: Array(20).fill('Note'),
    })
    expect(() => session.step(0, [])).toThrow(/for one frame/)
})
