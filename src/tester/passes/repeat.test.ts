import { afterEach, expect, test, vi } from 'vitest'
import { Tap } from '../../../levels/starlane/play/notes.ts'
import { box, judgeTap, tapLevel, touchStart } from '../engines.fixture.ts'
import { findingsIn } from './findings.fixture.ts'
import { alter, starlane } from './modes.fixture.ts'

afterEach(() => vi.restoreAllMocks())

const messages = async (level) =>
    (await findingsIn(level, ['repeat'])).map(({ message }) => message)

test('state that an engine keeps outside its memory makes two plays differ', async () => {
    expect(await messages(starlane)).toEqual([])
    let calls = 0
    alter(Tap, 'updateParallel', (_, original) => ++calls % 7 < 3 && original())
    expect(await messages(starlane)).toEqual([
        expect.stringMatching(/^two plays with the same touches and seed differ: /),
    ])
})

test('chance may change what is drawn, and judgments only if #RANDOM is on', async () => {
    const chance = ['Random', 0, 0.02]
    const note = { touch: judgeTap({ at: ['Add', touchStart, chance] }) }
    expect(await messages(tapLevel({ stage: { updateParallel: box({ x: chance }) } }))).toEqual([])
    expect(await messages(tapLevel({ note }))).toEqual([expect.stringContaining('other seeds')])
    const options = [{ name: '#RANDOM', type: 'toggle', def: 1 }]
    expect(await messages(tapLevel({ note, options }))).toEqual([])
})
