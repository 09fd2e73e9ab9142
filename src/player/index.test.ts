import { expect, test } from 'vitest'

test('the entry can be imported on a server, and exports only what is supported', async () => {
    const names = Object.keys(await import('./index.ts'))
    expect(names.toSorted()).toEqual(['JudgelinePlayerElement', 'createPlayer'])
})
