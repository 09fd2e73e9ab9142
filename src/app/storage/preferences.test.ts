import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { beforeEach, expect, test, vi } from 'vitest'
import { optionValue } from '../level/engine-options.ts'
import { savedLayout, settings } from '../settings/settings.ts'
import { exportPreferences, importPreferences } from './preferences.ts'

/** A localStorage that is full once it holds `room` keys. */
const useStorage = (room = Infinity) => {
    const storage = Object.create({
        getItem: (key) => storage[key] ?? null,
        removeItem: (key) => delete storage[key],
        setItem: (key, value) => {
            if (!(key in storage) && Object.keys(storage).length >= room)
                throw new DOMException('full', 'QuotaExceededError')
            storage[key] = value
        },
    })
    vi.stubGlobal('localStorage', storage)
    return storage
}

beforeEach(() => void useStorage())

const fixture = readFileSync(new URL('fixtures/settings-v1.json', import.meta.url), 'utf8')
const speed = { type: 'slider', name: '#NOTE_SPEED', scope: 'Lanes', def: 5, min: 1, max: 11 }
const level = (name, engine = 'lanes') => ({ name, engine: { name: engine } })

const expectFixtureValues = () => {
    expect(settings.audioOffset.value).toBe(80)
    expect(settings.renderMode.value).toBe('standard')
    expect(optionValue(level('a'), speed).value).toBe(9.5)
    expect(savedLayout('lanes/2').value.keys).toEqual([
        { codes: ['KeyF', 'Gamepad0'], x: -0.5, y: -0.6 },
    ])
}

test('what version 1 left in the browser is still read', () => {
    const storage = useStorage()
    for (const [name, value] of Object.entries(JSON.parse(fixture).settings))
        storage[`judgeline:1:${name}`] = JSON.stringify(value)
    expectFixtureValues()
})

test.each(
    Object.entries({
        'UTF-8': Buffer.from(fixture),
        'UTF-8 with a mark and CRLF': Buffer.from(`\ufeff${fixture.replaceAll('\n', '\r\n')}`),
        'UTF-16': Buffer.from(`\ufeff${fixture}`, 'utf16le'),
        gzip: gzipSync(fixture),
    }),
)('a version 1 settings file in %s is imported, and exports the same', (_, bytes) => {
    importPreferences(bytes, 'settings.json')
    expectFixtureValues()
    expect(JSON.parse(exportPreferences())).toEqual(JSON.parse(fixture))
})

test('an import that fills the disk changes nothing', () => {
    const storage = useStorage(3)
    settings.audioOffset.set(12)
    const before = { ...storage }
    expect(() => importPreferences(Buffer.from(fixture), 'settings.json')).toThrow('full')
    expect({ ...storage }).toEqual(before)
})

test('a file from a later version is refused by name', () => {
    expect(() => importPreferences(Buffer.from('{"version":2,"settings":{}}'), 'new.json')).toThrow(
        /new\.json: version must be 1/,
    )
})

test('an option is shared by its scope, or else kept for its level', () => {
    const unscoped = { ...speed, scope: undefined }
    optionValue(level('a'), speed).set(10)
    optionValue(level('a'), unscoped).set(3)
    expect(optionValue(level('b', 'other'), speed).value).toBe(10)
    expect(optionValue(level('b'), { ...speed, scope: 'Else' }).value).toBe(5)
    expect(optionValue(level('b'), { ...speed, max: 8 }).value).toBe(5)
    expect(optionValue(level('a'), unscoped).value).toBe(3)
    expect(optionValue(level('b'), unscoped).value).toBe(5)
})

test('a damaged value reads as the default, and one that cannot be stored still applies', () => {
    const storage = useStorage(1)
    storage['judgeline:1:setting/inputOffset'] = '{'
    expect(settings.inputOffset.value).toBe(0)
    settings.countdown.set(1)
    expect(settings.countdown.value).toBe(1)
    useStorage()
    settings.countdown.set(undefined)
})
