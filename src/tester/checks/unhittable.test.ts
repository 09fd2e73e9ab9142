import { expect, test } from 'vitest'
import { solve } from '../../bot/bot.ts'
import { backendFor } from '../../vm/backend.ts'
import { sketchLevel, type Expression } from '../../vm/engine.fixture.ts'
import { box, despawn, time, when } from '../engines.fixture.ts'
import { runHeadless } from '../headless.ts'
import { checkUnhittable } from './unhittable.ts'

const levelWith = (touch: Expression) => {
    const updateParallel: Expression = [
        'Execute',
        box({ x: 0.25, y: -0.5 }),
        when(['Greater', time, 1.1], despawn),
    ]
    return sketchLevel({
        play: { archetypes: [{ name: 'Note', hasInput: true, touch, updateParallel }] },
        entities: [{ archetype: 'Note', data: { '#BEAT': 1 } }],
    })
}

const messagesFor = async (touch: Expression) => {
    const level = levelWith(touch)
    const setup = { backend: backendFor(level.engine), otherRates: [] }
    // With a hint the search gives up sooner.
    const hint = await solve(levelWith(judgedAs(1, 0)), setup)
    const solution = await solve(level, { ...setup, hint })
    const checks = [checkUnhittable(solution)]
    const { found } = await runHeadless('play', level, {
        ...setup,
        script: solution.script,
        checks,
    })
    return found.flatMap(({ code, message }) => (code === 'unhittable-note' ? message : []))
}

const judgedAs = (judgment: number, accuracy: number): Expression => [
    'Execute',
    ['Set', 4005, 0, judgment],
    ['Set', 4005, 1, accuracy],
    despawn,
]

test('says where a note that is always missed is drawn', async () => {
    expect(await messagesFor(0)).toEqual([
        expect.stringContaining('is a miss, and it is drawn at (0.25, -0.50)'),
    ])
})

test('says how far off the best hit is', async () => {
    expect(await messagesFor(judgedAs(2, -0.075))).toEqual([
        expect.stringContaining('is a great, 75 ms early'),
    ])
})

test('says nothing of a note that can be hit', async () => {
    expect(await messagesFor(judgedAs(1, 0))).toEqual([])
})
