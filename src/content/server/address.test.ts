import { expect, test } from 'vitest'
import { parseAddress, resourceUrls } from './address.ts'

test.each([
    [' example.com/server/ ', { address: 'https://example.com/server' }],
    ['localhost:8080', { address: 'http://localhost:8080' }],
    ['sonolus://192.168.1.5:8000', { address: 'http://192.168.1.5:8000' }],
    ['http://example.com/sonolus/info', { address: 'http://example.com' }],
    [
        'sonolus://example.com/s/levels/a%20b',
        { address: 'https://example.com/s', kind: 'levels', name: 'a b' },
    ],
    [
        'https://open.sonolus.com/example.com/skins/x',
        { address: 'https://example.com', kind: 'skins', name: 'x' },
    ],
    [
        'https://example.com/levels/list?keywords=a',
        { address: 'https://example.com', kind: 'levels', query: 'keywords=a' },
    ],
])('reads the address %s', (text, expected) => {
    expect(parseAddress(text)).toEqual(expected)
})

test.each([
    '',
    'not an address',
    'file:///etc',
    'javascript:alert(1)',
    'https://me:secret@example.com',
])('refuses the address %j', (text) => {
    expect(() => parseAddress(text)).toThrow(expect.objectContaining({ name: 'ContentError' }))
})

test.each([
    ['/sonolus/repository/a', ['https://example.com/s/sonolus/repository/a']],
    ['歌', ['https://example.com/s/%E6%AD%8C', 'https://example.com/s/sonolus/%E6%AD%8C']],
    ['https://cdn.example.com/a', ['https://cdn.example.com/a']],
    ['/../../a', []],
    ['/%2e%2e/%2e%2e/a', []],
    ['file:///a', []],
])('the URL %s is looked for at %j', (url, expected) => {
    expect(resourceUrls('https://example.com/s', url)).toEqual(expected)
})
