import { expect, test } from 'vitest'
import bandori from '../../../levels/layouts/bandori.json' with { type: 'json' }
import { defaultLayout } from '../../player/bundled-layouts.ts'
import { levelOf } from '../engine.fixture.ts'
import * as s from '../index.ts'

const key = (...codes) => ({ codes, x: 0.5, y: -0.25 })

/** The layout that a player starts with, on an engine with archetypes of these names. */
const layoutOf = async (keyLayout, names = ['Note']) => {
    const archetypes = names.map((name) => s.PlayArchetype.derive(name, false))
    const engine = s.defineEngine({ name: 'mine', keyLayout, play: { archetypes } })
    const level = await levelOf({ engine, levels: [{ name: 'one', data: s.fromEntities([]) }] })
    return defaultLayout(level.engine)
}

test('declared keys reach the player, with defaults for the rest', async () => {
    expect(await layoutOf({ keys: [key('KeyF', 'Gamepad14')], flicks: undefined })).toEqual({
        version: 1,
        aspect: 1.2,
        keys: [{ codes: ['KeyF', 'Gamepad14'], x: 0.5, y: -0.25 }],
        flicks: [],
        slideReach: 0,
    })
    expect(await layoutOf(bandori)).toEqual(bandori)
    expect(await layoutOf(undefined)).toBeUndefined()
})

test('they win over the layout of a bundled engine that this one resembles', async () => {
    const names = ['BarLine', 'Tap', 'Flick', 'HoldHead', 'HoldTail']
    expect((await layoutOf(undefined, names)).keys).toHaveLength(4)
    expect((await layoutOf({ keys: [key('KeyA')] }, names)).keys).toEqual([key('KeyA')])
})

test.each([
    [{ keys: [key('F')] }, '"F" names no key'],
    [{ keys: [key('Spacebar')] }, '"Spacebar" names no key'],
    [{ keys: [key('Escape')] }, 'Escape cannot be bound'],
    [{ keys: [key('KeyF')], flicks: [{ codes: ['KeyF'], angle: 90 }] }, 'KeyF is bound twice'],
    [{ keys: [{ codes: ['KeyF'], x: NaN, y: 0 }] }, 'keys[0].x should be a number'],
    [{ keys: [], flick: [] }, 'has no field "flick"'],
    [{ keys: [], version: 2 }, 'version must be 1'],
    [{}, 'keys is missing'],
])('%j is refused', (keyLayout, message) =>
    expect(() => s.defineEngine({ name: 'mine', keyLayout })).toThrow(
        `keyLayout of mine: ${message}`,
    ),
)
