import { describe, expect, test, vi } from 'vitest'
import { startPlay } from '../runtime/modes/play.ts'
import { backendFor, backendNames } from './backend.ts'
import { sketchLevel } from './engine.fixture.ts'
import { LevelMemory, now } from './evaluate.fixture.ts'

const mark = (cell) => ['Set', LevelMemory, cell, 1]

const start = (backend, archetypes) => {
    const level = sketchLevel({ play: { archetypes }, entities: [archetypes[0].name] })
    return startPlay(level, { backend: backendFor(level.engine, backend) })
}

describe.each(backendNames)('on %s, an archetype that the level does not list', (backend) => {
    test.each([
        ['a constant', { updateSequential: ['Spawn', 1] }, [1, 1, 0]],
        ['a fraction', { updateSequential: ['Spawn', 1.5] }, [1, 1, 0]],
        ['preprocessing', { preprocess: ['Spawn', 1] }, [1, 1, 0]],
        ['a computed number', { updateSequential: ['Spawn', ['Min', 3, now]] }, [1, 1, 1]],
        ['nothing', { updateSequential: ['Spawn', 99] }, [0, 0, 0]],
    ])('runs if %s spawns it, or spawns what spawns it', async (_, callbacks, expected) => {
        const session = await start(backend, [
            { name: 'Listed', ...callbacks },
            { name: 'Child', updateSequential: ['Execute', mark(0), ['Spawn', 2]] },
            { name: 'Grandchild', updateSequential: mark(1) },
            { name: 'Other', updateSequential: mark(2) },
        ])
        for (let time = 1; time <= 5; time++) session.step(time, [])
        expect([0, 1, 2].map((cell) => session.machine.get(LevelMemory, cell))).toEqual(expected)
    })

    test('is still checked', async () => {
        const unused = { name: 'Unused', touch: ['Lerp', 1] }
        await expect(start(backend, [{ name: 'Listed' }, unused])).rejects.toThrow(
            /Unused.*Lerp needs 3 arguments/,
        )
    })
})

test('an archetype that can have no entity is not compiled', async () => {
    const compile = vi.spyOn(WebAssembly, 'compile')
    const long = ['Execute', ...Array.from({ length: 1000 }, (_, cell) => mark(cell))]
    const bytesWith = async (updateSequential) => {
        await start('wasm', [
            { name: 'Listed', updateSequential },
            { name: 'Long', updateSequential: long },
        ])
        return compile.mock.lastCall[0].byteLength
    }
    expect((await bytesWith(['Spawn', 1])) - (await bytesWith(['Spawn', 0]))).toBeGreaterThan(
        10_000,
    )
    compile.mockRestore()
})
