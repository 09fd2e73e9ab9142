import { describe, expect, test } from 'vitest'
import type { Assertions } from '../../content/engine.ts'
import { backendFor, backendNames } from '../../vm/backend.ts'
import { sketchLevel, type ArchetypeSketch, type Expression } from '../../vm/engine.fixture.ts'
import { startPlay } from '../modes/play.ts'

const pause: Expression = ['DebugPause']
const log = (value: Expression): Expression => ['DebugLog', value]
const steps = (...each: Expression[]): Expression => ['Execute', ...each]
const time: Expression = ['Get', 1001, 0]
const index: Expression = ['Get', 4003, 0]

describe.each(backendNames)('DebugPause on %s', (backend) => {
    type Setup = { entities?: number; assertions?: Assertions; debug?: boolean }

    /** Runs the frames at 0, 1 and 2 s, and gives the diagnostics. */
    const run = async (
        callbacks: Omit<ArchetypeSketch, 'name'>,
        { entities = 1, assertions, debug = true }: Setup = {},
    ) => {
        const level = sketchLevel({
            play: { archetypes: [{ name: 'A', ...callbacks }] },
            entities: Array.from({ length: entities }, () => 'A'),
        })
        level.engine.assertions = assertions
        const session = await startPlay(level, {
            backend: backendFor(level.engine, backend),
            debug,
        })
        for (const seconds of [0, 1, 2]) session.step(seconds, [])
        return session.machine.warnings.list
    }

    test('is an error with its site and the values just logged, and repeats are counted', async () => {
        expect(await run({ updateParallel: steps(log(0.1), log(7), pause) })).toMatchObject([
            {
                code: 'debug-pause',
                severity: 'error',
                message: 'the engine called DebugPause after logging 0.1, 7',
                archetype: 'A',
                callback: 'updateParallel',
                entity: 0,
                time: 0,
                count: 3,
            },
        ])
    })

    test('is nothing outside debug mode, and a log alone is nothing', async () => {
        expect(await run({ initialize: steps(log(1), pause) }, { debug: false })).toEqual([])
        expect(await run({ initialize: log(1) })).toEqual([])
    })

    test.each<[string, Omit<ArchetypeSketch, 'name'>]>([
        ['another callback', { updateSequential: log(1), updateParallel: pause }],
        ['preparation', { preprocess: log(1), initialize: pause }],
        ['another entity', { initialize: ['If', index, pause, log(1)] }],
        ['an earlier frame', { updateParallel: ['If', time, pause, log(1)] }],
    ])('takes no value from %s', async (_, callbacks) => {
        expect(await run(callbacks, { entities: 2 })).toMatchObject([
            { message: 'the engine called DebugPause, and logged nothing before it' },
        ])
    })

    test('keeps the codes of one callback apart, each with its own values', async () => {
        const found = await run({ updateParallel: steps(log(1), pause, log(time), log(2), pause) })
        expect(found).toMatchObject([
            { message: expect.stringMatching(/logging 1$/), count: 3 },
            { message: expect.stringMatching(/logging 0, 2$/), count: 3 },
        ])
    })

    test('does not make a finding of every value that is mere data', async () => {
        const found = await run({ initialize: steps(log(index), pause) }, { entities: 30 })
        expect(found.map(({ count }) => count)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 22])
        const fractions = await run({ updateParallel: steps(log(['Add', time, 0.5]), pause) })
        expect(fractions).toMatchObject([{ count: 3 }])
    })

    test('names an assertion that the compiler listed, once for all its callers', async () => {
        const assertions = {
            1: { message: 'No lane', places: ['lib.py:3', 'note.py:10'] },
            2: { message: 'No lane', places: ['lib.py:3', 'note.py:20'] },
        }
        const initialize = steps(log(-4), log(1), pause, log(2), pause, log(3), pause)
        expect(await run({ initialize }, { assertions })).toMatchObject([
            {
                message:
                    'assertion failed: No lane (lib.py:3, called from note.py:10), after logging -4',
                count: 2,
            },
            { message: 'the engine called DebugPause after logging 3', count: 1 },
        ])
    })
})
