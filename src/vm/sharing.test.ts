import { describe, expect, test } from 'vitest'
import { backendNames } from './backend.ts'
import { evaluate, LevelMemory, now } from './evaluate.fixture.ts'

const nest = (times, wrap, inner) => Array.from({ length: times }).reduce(wrap, inner)
const count = ['IncrementPost', LevelMemory, 0]

describe.each(backendNames)('on %s, a small graph that expands to billions of nodes', (backend) => {
    const valuesOf = async (...expressions) => (await evaluate(backend, expressions)).values

    test('runs only the branches that it takes', async () => {
        const tree = nest(200, (inner) => ['SwitchInteger', now, inner, inner, inner], count)
        expect(await valuesOf(tree, tree)).toEqual([1, 2])
    })

    test('runs a shared node again at each use', async () => {
        const doubled = nest(19, (inner) => ['Execute', inner, inner], count)
        expect(await valuesOf(doubled)).toEqual([2 ** 19])
    })

    test('breaks out through its shared nodes, by any count', async () => {
        const leaving = (blocks) =>
            nest(60, (inner) => ['Execute', inner, inner], ['Break', blocks, 7])
        const inTwoBlocks = (inner) => ['Block', ['Add', 100, ['Block', ['Add', 10, inner]]]]
        expect(
            await valuesOf(
                inTwoBlocks(leaving(1)),
                inTwoBlocks(leaving(2)),
                inTwoBlocks(leaving(['Add', now, 2])),
                inTwoBlocks(leaving(['Subtract', now, 5])),
                inTwoBlocks(leaving(3)),
                1,
            ),
        ).toEqual([107, 7, 7, 107])
    })

    test('chooses the next branch of a JumpLoop', async () => {
        const next = nest(60, (inner) => ['If', now, inner, inner], ['If', now, 1, 2])
        expect(await valuesOf(['JumpLoop', next, ['Break', 1, 0], 5])).toEqual([5])
    })

    test('is no runaway in a long loop', async () => {
        const tree = nest(40, (inner) => ['If', now, inner, inner], count)
        expect(await valuesOf(['While', ['Less', tree, 10_000], 0], count)).toEqual([0, 10_001])
    })
})
