import { expect, test } from 'vitest'
import { parseKeyLayout } from '../../input/key-layout.ts'
import { bindCode, laneKeys, moveKey, rowLayout } from './edit-layout.ts'

test.each(laneKeys)('the row "%s" is a valid layout', (letters) => {
    expect(parseKeyLayout(rowLayout(letters), 'row').keys).toHaveLength(letters.length)
})

test('binding a key takes it from its old place, and leaves the original alone', () => {
    const before = rowLayout('FJ')
    const after = bindCode(before, { list: 'flicks', index: 1 }, 'KeyF')
    expect(after.keys.map(({ codes }) => codes)).toEqual([[], ['KeyJ']])
    expect(after.flicks[1]).toEqual({ codes: ['KeyF'], angle: 90 })
    expect(before).toEqual(rowLayout('FJ'))
})

test('a key cannot leave the screen', () => {
    expect(moveKey(rowLayout('FJ'), 0, -9, 9).keys[0]).toMatchObject({ x: -1.778, y: 1 })
})
