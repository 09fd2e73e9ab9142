import { describe, expect, test } from 'vitest'
import { entityAt } from '../../tester/inspect.ts'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import {
    EntityData,
    EntityMemory,
    LevelMemory,
    opaque,
    playSketch,
    Shared,
    Temporary,
} from '../../vm/evaluate.fixture.ts'
import { CurveCell, curveStride, DrawCell, drawStride } from '../frame.ts'
import { startPlay } from '../modes/play.ts'
import { startPreview } from '../modes/preview.ts'
import { startWatch } from '../modes/watch.ts'

const log = (...expressions) => ['Execute', ...expressions.map((each) => ['DebugLog', each])]
const repeat = (times, body) => [
    'Execute',
    ['Set', Temporary, 0, 0],
    ['While', ['LessOr', ['IncrementPost', Temporary, 0], times], body],
]
const turn = ['Get', Temporary, 0]
const quad = [0, 0, 0, 1, 1, 1, 1, 0]

describe.each(backendNames)('on %s', (backend) => {
    const play = (lengths, archetypes, entities = ['A']) =>
        playSketch(backend, { play: { lengths, archetypes }, entities }, { debug: true })

    test.each([
        ['play', startPlay, 4001, 4002],
        ['watch', startWatch, 4001, 4002],
        ['preview', startPreview, 4000, 4001],
    ])('%s lays out its arrays by the declared lengths', async (mode, start, data, shared) => {
        const imports = Array.from({ length: 38 }, (_, cell) => `cell ${cell}`)
        const level = sketchLevel({
            [mode]: {
                lengths: { entityDataLength: 38, entitySharedMemoryLength: 3 },
                archetypes: [
                    { name: 'A', imports, preprocess: ['Set', shared, 2, ['Get', data, 37]] },
                    {
                        name: 'Reader',
                        preprocess: log(
                            ['Get', data + 100, 38 + 37],
                            ['Get', shared + 100, 3 + 2],
                            ['Get', shared, 3],
                        ),
                    },
                ],
            },
            entities: [
                ...[5, 7].map((value) => ({ archetype: 'A', data: { 'cell 37': value } })),
                'Reader',
            ],
        })
        const session = await start(level, {
            backend: backendFor(level.engine, backend),
            debug: true,
        })
        expect(session.frame.logs).toEqual([7, 7, 0])
        expect(session.machine.warnings.list).toEqual([])
        expect(entityAt(session, 0)).toMatchObject({
            data: { 'cell 37': 5 },
            sharedMemory: [0, 0, 5],
        })
    })

    test.each([(each) => each, opaque])('a block of length 0 has no cell (%#)', async (spell) => {
        const lengths = { entityMemoryLength: 0, entityDataLength: 0, entitySharedMemoryLength: 0 }
        const blocks = [EntityMemory, EntityData, Shared, EntityData + 100, Shared + 100]
        const cells = blocks.flatMap((block) => [0, -0.5].map((index) => [block, index]))
        const preprocess = [
            'Execute',
            ...cells.map((cell) => ['Set', ...cell, 9]),
            log(...cells.map((cell) => ['Get', ...cell])),
        ]
        const session = await play(lengths, [{ name: 'A', preprocess: spell(preprocess) }])
        expect(session.frame.logs).toEqual(cells.map(() => 0))
        expect(entityAt(session, 0)).toMatchObject({ index: 0, memory: [], sharedMemory: [] })
        expect([...session.machine.memory.views.entityInfo]).toEqual([0, 0, 0])
    })

    test('Spawn fills a long Entity Memory, and a snapshot keeps it', async () => {
        const values = Array.from({ length: 80 }, (_, cell) => cell + 1)
        const session = await play({ entityMemoryLength: 80 }, [
            { name: 'A', preprocess: ['Spawn', 1, ...values] },
            { name: 'B', updateParallel: log(['IncrementPre', EntityMemory, 79]) },
        ])
        expect(session.step(0, []).logs).toEqual([80])
        const snapshot = session.snapshot()
        expect(session.step(1, []).logs).toEqual([81])
        session.restore(snapshot)
        expect(session.step(1, []).logs).toEqual([81])
    })

    test('values that do not fit a short block are dropped, with a warning', async () => {
        const session = await play({ entityMemoryLength: 1, entityDataLength: 1 }, [
            { name: 'A', imports: ['a', 'b'], preprocess: ['Spawn', 0, 1, 2] },
        ])
        expect(session.machine.warnings.list.map(({ message }) => message)).toEqual([
            '"b" is imported to cell 1, but Entity Data has 1 cells; it is dropped',
            'Spawn gives 2 values, but Entity Memory has 1 cells; the rest are dropped',
        ])
    })

    test('a small level takes little memory', async () => {
        const session = await play({}, [{ name: 'A' }], Array(150).fill('A'))
        expect(session.machine.memory.wasm.buffer.byteLength).toBeLessThan(3e6)
    })

    test('memory grows in the middle of a callback, and loses nothing', async () => {
        const many = 5000
        const session = await play({}, [
            {
                name: 'A',
                initialize: repeat(many, [
                    'Execute',
                    ['Draw', 0, ...quad, turn, 1],
                    ['DrawCurvedL', 0, ...quad, turn, 1, 2, turn, 0],
                    ['Spawn', 1, turn],
                ]),
                updateSequential: ['Set', 1003, 3, 0.5],
                touch: log(['Get', 1002, 5], ['Get', 1001, 0]),
            },
            { name: 'B', updateSequential: ['SetAdd', LevelMemory, 0, ['Get', EntityMemory, 0]] },
        ])
        const finger = { id: 1, st: 0, sx: 0, sy: 0, t: 0, x: 0.25, y: 0, ended: false }
        const playTwoFrames = () => {
            const { draws, skinTransform } = session.step(0, [])
            const turns = Array.from({ length: many }, (_, i) => i + 1)
            expect(draws.count).toBe(2 * many)
            expect(turns.map((n) => draws.cells[(2 * n - 2) * drawStride + DrawCell.z])).toEqual(
                turns,
            )
            expect(turns.map((n) => draws.cells[(2 * n - 1) * drawStride + DrawCell.z])).toEqual(
                turns,
            )
            expect(
                turns.map((n) => draws.curves[(n - 1) * curveStride + CurveCell.controls]),
            ).toEqual(turns)
            expect(skinTransform[3]).toBe(0.5)
            expect(session.step(2, [finger]).logs).toEqual([0.25, 2])
            expect(session.machine.memory.views.levelMemory[0]).toBe((many * (many + 1)) / 2)
        }
        playTwoFrames()
        session.restart()
        playTwoFrames()
    })

    test('a level that needs too much memory is refused by the limit', async () => {
        const lengths = { entityMemoryLength: 4096, entityDataLength: 4096 }
        await expect(play(lengths, [{ name: 'A' }], Array(40_000).fill('A'))).rejects.toMatchObject(
            {
                code: 'limit-exceeded',
                message: 'past the limit of 1,073,741,824 bytes of memory',
            },
        )
    })
})
