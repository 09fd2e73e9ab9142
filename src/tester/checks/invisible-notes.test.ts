import { expect, test } from 'vitest'
import { beat, box, despawn, tapLevel, time, when } from '../engines.fixture.ts'
import { findingsIn, manyBeats, missWhenLate } from '../passes/findings.fixture.ts'

const invisible = (variation) =>
    findingsIn(tapLevel({ beats: manyBeats, ...variation }), ['human'], 'invisible-note')
const drawing = (draw) => ({ updateParallel: ['Execute', draw, missWhenLate] })

test.each([
    ['nothing', 0],
    ['with no alpha', box({ alpha: 0 })],
    ['with no size', box({ size: 0 })],
    ['off the screen', box({ x: 3 })],
])('a timed note that draws %s is found', async (_, draw) => {
    expect(await invisible({ note: drawing(draw) })).toMatchObject([{ archetype: 'Note' }])
})

test('a note that is not graded on its timing may be hidden', async () => {
    const touch = when(['Greater', time, beat], ['Set', 4005, 0, 1], ['Set', 4005, 1, 0], despawn)
    expect(await invisible({ note: { ...drawing(0), touch } })).toEqual([])
})

test('a note may have another entity draw it', async () => {
    const hasLeft = ['Equal', ['Get', 4103, ['Add', ['Multiply', ['Get', 4000, 0], 3], 2]], 2]
    const note = { ...drawing(0), initialize: ['Spawn', 2, ['Get', 4003, 0]] }
    const spark = { updateParallel: ['If', hasLeft, despawn, box()] }
    expect(await invisible({ note, spark })).toEqual([])
})
