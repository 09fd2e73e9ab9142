import { expect, test } from 'vitest'
import type { Observation } from '../findings.ts'
import { FindingList } from './finding-list.ts'

const seen = (changes: Partial<Observation>): Observation => ({
    code: 'illegal-write',
    severity: 'warning',
    message: 'Level Data is read-only',
    mode: 'play',
    archetype: 'Tap',
    callback: 'touch',
    count: 3,
    ...changes,
})

/** The first observation is from the pass `bot`, and the rest from `watch`. */
const fold = (changes: Partial<Observation>[], ignore: string[] = []) => {
    const list = new FindingList({ ignore, reproduce: (pass) => `--pass ${pass}` })
    changes.forEach((each, place) => list.add(seen(each), place ? 'watch' : 'bot'))
    return list.report
}

test("one cause is one finding, with its first site's fields", () => {
    const { diagnostics } = fold([{}, { archetype: 'Flick', mode: 'watch', count: 9 }, { time: 4 }])
    expect(diagnostics).toEqual([
        {
            ...seen({}),
            archetypes: ['Tap', 'Flick'],
            modes: ['play', 'watch'],
            also: [
                { message: seen({}).message, mode: 'watch', archetype: 'Flick', callback: 'touch' },
            ],
            passes: ['bot', 'watch'],
            reproduce: '--pass bot',
        },
    ])
})

const elsewhere = { archetype: 'Flick', mode: 'watch' } as const
const fault = { code: 'engine-fault', severity: 'error' } as const

test.each<[string, number, ...Partial<Observation>[]]>([
    ['other words', 2, {}, { message: 'Entity Data is read-only' }],
    ['another callback', 2, {}, { callback: 'terminate' }],
    ['one subject', 1, { subject: 'a' }, { subject: 'a', message: 'other', ...elsewhere }],
    ['two subjects', 2, { subject: 'a' }, { subject: 'b' }],
    ['one number in two modes', 2, { subject: 1 }, { subject: 1, ...elsewhere }],
    ['one cause', 1, { subject: 1, cause: 'a' }, { subject: 2, cause: 'a', ...elsewhere }],
    ['two severities', 2, { subject: 'a' }, { subject: 'a', severity: 'error', ...elsewhere }],
    [
        'one exception',
        1,
        { ...fault, message: 'Tap.touch: no lane' },
        { ...fault, ...elsewhere, message: 'Flick.touch: no lane' },
    ],
    [
        'two exceptions',
        2,
        { ...fault, message: 'Tap.touch: no lane' },
        { ...fault, ...elsewhere, message: 'Flick.touch: no way' },
    ],
    [
        'a condition that changes only the subject',
        1,
        { cause: 'a', subject: 1 },
        { cause: 'a', subject: 2, condition: ['#MIRROR=1'] },
    ],
    ['two conditions', 2, { condition: ['#MIRROR=1'] }, { condition: ['aspect=4:3'] }],
    ['a condition that adds an archetype', 2, {}, { archetype: 'Flick', condition: ['#MIRROR=1'] }],
])('%s: %i', (_, length, ...changes) => {
    expect(fold(changes).diagnostics).toHaveLength(length)
})

test('a condition is not blamed for what happens without it, whichever was seen first', () => {
    const swept = { condition: ['#MIRROR=1'] }
    for (const changes of [
        [swept, {}],
        [{}, swept],
    ])
        expect(fold(changes).diagnostics.map(({ condition }) => condition)).toEqual([undefined])
})

test('a rule for one archetype leaves the others of that cause', () => {
    const changes = [{}, elsewhere, { archetype: 'Slide' }]
    expect(fold(changes, ['illegal-write:Tap'])).toMatchObject({
        silenced: 1,
        diagnostics: [
            { archetype: 'Flick', archetypes: ['Flick', 'Slide'], reproduce: '--pass watch' },
        ],
    })
    expect(fold(changes, ['illegal-write'])).toEqual({ silenced: 1, diagnostics: [] })
})

test.each([
    ['z-fighting', ['Flick'], 0],
    ['hit-box', ['Tap'], 1],
    ['hit-box', ['Tap', 'Flick'], 0],
])('%s of Tap and Flick, with rules for %j, leaves %i', (code, names, left) => {
    const rules = names.map((name) => `${code}:${name}`)
    expect(fold([{ code, archetypes: ['Tap', 'Flick'] }], rules).diagnostics).toHaveLength(left)
})
