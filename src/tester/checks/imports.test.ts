import { expect, test } from 'vitest'
import { sketchLevel } from '../../vm/engine.fixture.ts'
import { findingsIn } from '../passes/findings.fixture.ts'

const unmatched = async (sketch, supplied, pass = 'untouched') => {
    const data = Object.fromEntries(supplied.map((name) => [name, 1]))
    const level = sketchLevel({ entities: [{ archetype: 'Dot', data }], ...sketch })
    const found = await findingsIn(level, [pass], 'unmatched-import')
    return found.map(({ message }) => message.match(/"[^"]+"/g).join(' '))
}
const importing = (...imports) => ({ archetypes: [{ name: 'Dot', imports }] })

test.each([
    [['lane', 'size'], ['Lane', 'group'], ['"lane" "Lane"']],
    [['#BEAT', 'size'], ['beat', 'group'], ['"#BEAT" "beat"']],
    [['direction', 'size'], ['direciton', 'group'], ['"direction" "direciton"']],
    [['laen', 'size'], ['lane', 'group'], ['"laen" "lane"']],
    [['last', 'size'], ['lane', 'group'], []],
    [['lane', 'size'], ['lane', 'width'], ['"size" "width"']],
    [['lane', 'size'], ['lane'], []],
    [['lane'], ['lane', 'width'], []],
    [['lane', { name: 'size', def: 1 }], ['lane', 'width'], []],
    [['size', 'ease'], ['group'], []],
    [['point1', 'size'], ['point2', 'group'], []],
])('importing %j from %j gives %j', async (imports, supplied, expected) => {
    expect(await unmatched({ play: importing(...imports) }, supplied)).toEqual(expected)
})

test("watch mode is supplied with play mode's exports", async () => {
    const play = { archetypes: [{ name: 'Dot', exports: ['endTime'] }] }
    const watching = (name) => ({
        play,
        watch: { updateSpawn: 0, ...importing('#JUDGMENT', name) },
    })
    expect(await unmatched(watching('endTime'), [], 'autoplay')).toEqual([])
    expect(await unmatched(watching('end_time'), [], 'autoplay')).toEqual(['"end_time" "endTime"'])
})
