import { expect, test } from 'vitest'
import { quickSearchQuery } from './query.ts'

test.each([
    ['a b+c', undefined, 'type=quick&keywords=a%20b%2Bc'],
    ['song', 'source=fan+made', 'source=fan%20made&type=quick&keywords=song'],
    ['song', 'type=advanced&keywords=old&sort=new', 'type=advanced&keywords=song&sort=new'],
    ['', 'source=fans&keywords=old', 'source=fans'],
    ['', undefined, ''],
])('a quick search for %j with the values %j asks for %j', (keywords, values, expected) => {
    expect(quickSearchQuery(keywords, values)).toBe(expected)
})
