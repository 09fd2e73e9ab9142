import { expect, test } from 'vitest'
import { box, tapLevel, when } from '../engines.fixture.ts'
import { findingsIn } from './findings.fixture.ts'

const fails = when(['Get', 1000, 0], ['DebugLog', 42], ['DebugPause'])
const onMiss = when(['Not', ['Get', 4005, 0]], fails)
const inReplay = when(['Get', 1000, 4], fails)

test.each([
    ['play', { note: { terminate: onMiss } }],
    ['play', { stage: { touch: when(['Greater', ['Get', 1001, 3], 2], fails) } }],
    ['watch', { watchNote: { terminate: inReplay } }],
    ['watch', { watchNote: { terminate: when(['Not', ['Get', 1000, 4]], fails) } }],
    ['preview', { previewNote: { render: fails } }],
    ['tutorial', { tutorial: { update: box(), navigate: fails } }],
])('an assertion that fails in %s mode is an error with its value %#', async (mode, variation) => {
    expect(await findingsIn(tapLevel(variation), ['debug'])).toMatchObject([
        { code: 'debug-pause', severity: 'error', mode, message: expect.stringContaining('42') },
    ])
})

test('what an engine draws and logs in debug mode is no finding', async () => {
    const guides = when(['Get', 1000, 0], ['DebugLog', 1], box({ sprite: 2 }))
    expect(await findingsIn(tapLevel({ stage: { updateParallel: guides } }), ['debug'])).toEqual([])
})
