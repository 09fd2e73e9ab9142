import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cures } from './codes.ts'

test('the manual has a row for each code, and for no other', () => {
    const [tables] = readFileSync('docs/diagnostics.md', 'utf8').split('## Fields')
    const documented = [...tables.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code)
    expect(documented.sort()).toEqual(Object.keys(cures).sort())
})
