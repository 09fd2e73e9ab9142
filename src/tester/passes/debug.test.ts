import { expect, test } from 'vitest'
import { backendFor } from '../../vm/backend.ts'
import { beat, box, judgeTap, tapLevel, when } from '../engines.fixture.ts'
import { findingsIn } from './findings.fixture.ts'
import { testLevel } from './test-level.ts'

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

test('a quick test finds an assertion that keeps a note from being hit', async () => {
    // As in sonolus.py, a failed check ends the callback outside debug mode too.
    const touch = judgeTap({ only: ['Or', ['Less', beat, 3], ['Execute', fails, 0]] })
    // The one sloppy play of a quick test happens to skip the third note.
    const level = tapLevel({ note: { touch }, beats: [1, 2, 3] })
    const setup = { backend: backendFor(level.engine) }
    const options = { setup, depth: 'quick', passes: ['debug'], reproduce: String }
    expect((await testLevel(level, options)).diagnostics).toMatchObject([
        { code: 'debug-pause', severity: 'error', archetype: 'Note', callback: 'touch' },
    ])
})

test('what an engine draws and logs in debug mode is no finding', async () => {
    const guides = when(['Get', 1000, 0], ['DebugLog', 1], box({ sprite: 2 }))
    expect(await findingsIn(tapLevel({ stage: { updateParallel: guides } }), ['debug'])).toEqual([])
})
