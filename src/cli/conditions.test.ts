import { expect, test } from 'vitest'
import { build, chart, judgeline, write } from './command.fixture.ts'

const logsOffsets = {
    preprocess: ['Execute', ['DebugLog', ['Get', 1000, 2]], ['DebugLog', ['Get', 1000, 3]]],
}
const options = [{ name: '#MIRROR', type: 'toggle', def: 0 }]
const sources = [
    build('logs', { stage: logsOffsets, watchStage: logsOffsets, options }, true),
    chart('song.json'),
]
const tap = write('tap.json', { version: 2, touches: [{ points: [{ t: 1.06, x: 0, y: 0 }] }] })
const offsets = ['--audio-offset', '-25', '--input-offset', '60']

test.each([['run'], ['watch'], ['test', '--pass', 'untouched']])(
    '%s gives the engine its offsets in seconds, and --debug prints what it logs',
    (...command) => {
        const { status, stderr } = judgeline(...command, ...sources, ...offsets, '--debug')
        expect(status).toBe(0)
        expect(stderr.match(/^log .*/gm)).toEqual([
            'log -0.025  Stage.preprocess, entity 0',
            'log 0.06  Stage.preprocess, entity 0',
        ])
        expect(judgeline(...command, ...sources, ...offsets).stderr).not.toMatch(/^log /m)
    },
)

test('the input offset is taken off the time of a touch', () => {
    const firstNote = (...flags) =>
        JSON.parse(judgeline('run', ...sources, '--input', tap, '--json', ...flags).stdout).notes[0]
    expect(firstNote()).toMatchObject({ judgment: 'great', accuracy: expect.closeTo(0.06, 5) })
    expect(firstNote('--input-offset', '60')).toMatchObject({ judgment: 'perfect', accuracy: 0 })
})

test.each([
    [
        ['run', '--input', 'play.scp', '--seed', '2', '--input-offset', '5'],
        '--seed, --input-offset had no effect',
    ],
    [
        ['watch', '--replay', 'play.scp', '--option', 'mirror=on', '--fps', '30'],
        '; --option had no effect',
    ],
    [['test', ...sources, '--pass', 'autoplay', '--input', tap], '--input had no effect'],
    [
        ['test', ...sources, '--pass', 'baseline', '--baseline', 'none', '--fps', '30'],
        '--fps had no effect',
    ],
    [
        ['run', '--level', 'first-light', '--backend', 'interpreter', '--fps', '5'],
        '--backend had no effect',
    ],
])('%j says what it does not use', (args, remark) => {
    if (args.includes('play.scp'))
        judgeline('run', ...sources, '--input', tap, '--save-replay', 'play.scp')
    expect(judgeline(...args).stderr).toContain(remark)
})

test('an offset that no device has is refused', () => {
    expect(judgeline('run', ...sources, '--input-offset', '5000')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(
            '--input-offset should be a number of milliseconds from -1000 up to 1000',
        ),
    })
})
