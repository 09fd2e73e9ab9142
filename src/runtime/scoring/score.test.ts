import { expect, test } from 'vitest'
import { Despawn, EntityData, Input, now, playSketch } from '../../vm/evaluate.fixture.ts'

const [Score, Life, EntityScore, EntityLife, ArchetypeLife, ArchetypeScore] = [
    2004, 2005, 4006, 4007, 5000, 5001,
]
const set = (block, from, values) => values.map((value, i) => ['Set', block, from + i, value])
const data = (cell) => ['Get', EntityData, cell]

/** One note a second: M, P, G (Great) or O (Good). Gives the standing after each. */
const play = async (letters, rules = [], accuracies = []) => {
    const session = await playSketch('wasm', {
        play: {
            archetypes: [
                {
                    name: 'Note',
                    hasInput: true,
                    imports: ['at', 'judgment', 'accuracy'],
                    preprocess: ['Execute', ...set(Score, 0, [1, 0.75, 0.5]), ...rules],
                    shouldSpawn: ['GreaterOr', now, data(0)],
                    initialize: ['Set', Despawn, 0, 1],
                    terminate: ['Execute', ...set(Input, 0, [data(1), data(2), 0, 30, 2])],
                },
            ],
        },
        entities: [...letters].map((letter, at) => ({
            archetype: 'Note',
            data: { at, judgment: 'MPGO'.indexOf(letter), accuracy: accuracies[at] ?? 0 },
        })),
    })
    const standings = [...letters].map((_, time) => session.step(time, []).standing)
    return {
        session,
        result: session.result(),
        of: (key) => standings.map((standing) => standing[key]),
    }
}

test('a note is read after terminate', async () => {
    const { session } = await play('G', [], [-0.25])
    expect(session.notes).toEqual([
        {
            index: 0,
            archetype: 'Note',
            judgment: 'great',
            accuracy: -0.25,
            time: 0,
            bucket: 0,
            bucketValue: 30,
            haptic: 2,
        },
    ])
    expect(session.isComplete).toBe(true)
})

test('a Good breaks the combo, and the result keeps the longest', async () => {
    const { of, result } = await play('PGPOPM')
    expect(of('combo')).toEqual([1, 2, 3, 0, 1, 0])
    expect(result).toMatchObject({
        combo: 3,
        perfect: 3,
        great: 1,
        good: 1,
        miss: 1,
        totalCount: 6,
        arcadeScore: Math.trunc((4.25 / 6) * 1e6),
    })
})

test.each([
    ['PPP', 'allPerfect'],
    ['PGP', 'fullCombo'],
    ['POP', 'pass'],
    ['MPM', 'fail'],
])('%s is graded %s', async (letters, grade) => {
    expect((await play(letters, set(ArchetypeLife, 3, [-500]))).result.grade).toBe(grade)
})

test('a streak bonus counts that judgment or better, in steps up to its cap', async () => {
    // Weights under All Perfect: 1, 1.5, 1.5, 2, 2, 2.
    const { of } = await play('PGPPPO', set(Score, 6, [0.5, 2, 4]))
    expect(of('arcadeScore')).toEqual([100_000, 212_500, 362_500, 562_500, 762_500, 812_500])
})

test('archetype and entity multipliers add, and All Perfect is exactly a million', async () => {
    const weights = [
        ['Set', ArchetypeScore, 0, 0.1],
        ['Set', EntityScore, 0, ['Multiply', data(0), 0.7]],
        ...set(Score, 3, [0.013, 1, 99]),
    ]
    expect((await play('P'.repeat(37), weights)).result.arcadeScore).toBe(1_000_000)
    expect(
        (
            await play('PM', [
                ['Set', ArchetypeScore, 0, 2],
                ['Set', EntityScore, 0, ['Multiply', data(0), 4]],
            ])
        ).result.arcadeScore,
    ).toBe(250_000)
})

test('the accuracy score loses the mean error in seconds, down to 0', async () => {
    expect((await play('PGMP', [], [0.125, -0.25, 0.625, 0])).result.accuracyScore).toBe(750_000)
    expect((await play('M', [], [3])).result.accuracyScore).toBe(0)
})

test('life adds archetype, entity and streak increments, within its maximum', async () => {
    const rules = [
        ...set(Life, 2, [30, 2]),
        ...set(Life, 6, [100, 150]),
        ...set(ArchetypeLife, 0, [1, 2, 3, -40]),
        ...set(EntityLife, 3, [-5]),
    ]
    expect((await play('PGMOPPPP', rules)).of('life')).toEqual([
        101, 133, 88, 91, 92, 123, 124, 150,
    ])
})

test('scheduled life changes apply at their time, and nothing revives a failed play', async () => {
    const rules = [
        [
            'If',
            data(0),
            0,
            [
                'Execute',
                ['AddLifeScheduled', 500, 2.5],
                ['AddLifeScheduled', -300, 1],
                ['AddLifeScheduled', -900, 2],
            ],
        ],
    ]
    const { of, result } = await play('PPOP', rules)
    expect(of('life')).toEqual([1000, 700, 0, 0])
    expect(result.grade).toBe('fail')
})
