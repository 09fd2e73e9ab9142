import { gzipSync } from 'node:zlib'
import * as v from 'valibot'
import { afterEach, expect, test, vi } from 'vitest'
import { hashOf } from './bytes.ts'
import { decodeJson, finite, listOf, validate } from './json.ts'
import { limits } from '../limits.ts'
import { utf8 } from '../samples.fixture.ts'

afterEach(() => vi.unstubAllGlobals())

const text = '{\r\n"name": "é歌"\r\n}\r\n'
const utf16 = (source) => Buffer.from(source, 'utf16le')

test.each([
    ['UTF-8', utf8(text)],
    ['UTF-8 with a mark', utf8(`\ufeff${text}`)],
    ['UTF-16 LE', utf16(`\ufeff${text}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 LE with no mark', utf16(text)],
    ['UTF-16 BE with no mark', utf16(text).swap16()],
    ['gzipped UTF-16', gzipSync(utf16(`\ufeff${text}`))],
    ['two layers of gzip', gzipSync(gzipSync(text))],
])('reads %s', (_, bytes) => {
    expect(decodeJson(bytes, 'a.json')).toEqual({ name: 'é歌' })
})

const flipped = gzipSync('{"value":1}', { level: 0 })
flipped[flipped.indexOf('1}')] = '3'.charCodeAt(0)

test.each([
    ['nothing', utf8(' '), 'a.json: is empty'],
    ['a code page', Buffer.from('"é"', 'latin1'), 'save it as UTF-8'],
    ['a web page', utf8('<!doctype html>'), 'is a web page'],
    ['a trailing comma', utf8('{\n"a": 1,\n}'), /is not valid JSON .*line 3/],
    ['half a gzip', gzipSync(text).subarray(0, 20), 'damaged'],
    ['a gzip with a changed digit', flipped, 'damaged'],
])('refuses %s', (_, bytes, message) => {
    expect(() => decodeJson(bytes, 'a.json')).toThrow(message)
})

test('a gzip bomb is refused at the limit', () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, ' '))
    const bomb = Buffer.concat(Array(1000).fill(member))
    expect(() => decodeJson(bomb, 'bomb')).toThrow('bomb: exceeds the limit of 67,108,864 bytes')
})

test('JSON of too many values is refused before it is parsed', () => {
    const bytes = utf8(`[${'{},'.repeat(limits.jsonValues.most / 2)}{}]`)
    expect(() => decodeJson(bytes, 'wide')).toThrow('values in one JSON file')
})

const schema = v.object({
    points: listOf(
        v.object({ t: v.pipe(finite, v.minValue(0, 'must not be negative')) }),
        'options',
    ),
})

test.each([
    [[], 'f: points is missing'],
    [7, 'f: its content should be an object, but is 7'],
    [{ points: [{ t: 1 }, { t: '2' }] }, 'f: points[1].t should be a number, but is "2"'],
    [{ points: [{}] }, 'f: points[0].t is missing'],
    [{ points: [{ t: Infinity }] }, 'f: points[0].t should be a finite number, but is Infinity'],
    [{ points: [{ t: -1 }] }, 'f: points[0].t must not be negative'],
    [{ points: Array(1025) }, 'f: points exceeds the limit of 1,024 options'],
])('names the place of a wrong value: %#', (value, message) => {
    expect(() => validate(schema, value, 'f')).toThrow(message)
})

test('hashes with or without crypto.subtle', async () => {
    const expected = 'a9993e364706816aba3e25717850c26c9cd0d89d'
    expect(await hashOf(utf8('abc'))).toBe(expected)
    vi.stubGlobal('crypto', {})
    expect(await hashOf(utf8('abc'))).toBe(expected)
})
