import { expect, test } from 'vitest'
import { checkSettings, defaultSettings } from './settings.ts'

const check = (given) => {
    const warnings = []
    return { settings: checkSettings(given, (message) => warnings.push(message)), warnings }
}

test('good settings pass as they are', () => {
    expect(check(defaultSettings)).toEqual({ settings: defaultSettings, warnings: [] })
})

test('a number out of range is used, and any other bad value gives way to the default', () => {
    const { settings, warnings } = check({ audioOffset: 30, countdown: NaN, showKeys: 'yes' })
    expect(settings).toStrictEqual({ audioOffset: 30, countdown: undefined, showKeys: undefined })
    expect(warnings).toEqual([
        '`audioOffset` should be a number of seconds from -1 up to 1, not "30"',
        '`countdown` should be a number of seconds from 0, not "NaN"',
        '`showKeys` should be one of auto, always, never, not "yes"',
    ])
})

test('a bad key layout is refused', () => {
    expect(() => check({ keyLayout: { version: 2 } })).toThrow(/keyLayout/)
})
