import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { box, judgeTap, when } from '../tester/engines.fixture.ts'
import { build, chart, folder, inShell, judgeline, write } from './command.fixture.ts'

/** The stage faults on a touch far off the screen, where neither the bot nor mashing goes. */
const isFarAway = ['Greater', ['Get', 1002, 5], 50]
const trapped = build('trapped', { stage: { touch: when(isFarAway, ['While', 1, box()]) } }, true)
const sound = build('sound', {}, true)
const song = chart('song.json')
const other = chart('other.json', { beats: [3] })
const farTap = { version: 2, touches: [1, 1.1].map((t) => ({ points: [{ t, x: 99, y: 0 }] })) }
const far = write('far.json', farTap)

test('the bot alone does not reach the fault', () => {
    expect(judgeline('test', trapped, song).status).toBe(0)
})

test.each(['bot', 'human', 'random', 'frame-rates', 'watch'])(
    'the %s pass plays an input',
    (pass) => {
        const { status, levels } = judgeline(
            'test',
            trapped,
            song,
            '--input',
            far,
            '--pass',
            pass,
            '--json',
        )
        const [finding] = levels[0].diagnostics
        expect(status).toBe(1)
        expect(finding).toMatchObject({ code: 'limit-exceeded', input: far, passes: [pass] })
        if (pass === 'bot' && process.platform !== 'win32')
            expect(inShell(`${finding.reproduce} --json`).levels[0].diagnostics).toContainEqual(
                finding,
            )
    },
)

test('a folder deals its scripts by name and its replays by level, and names what it passes over', () => {
    write('plays/song.far.json', farTap)
    write('plays/notes.txt', 'to do')
    judgeline(
        'run',
        sound,
        other,
        '--input',
        far,
        '--input-offset',
        '20',
        '--save-replay',
        'plays/a.scp',
    )
    const { levels, stderr } = judgeline(
        'test',
        trapped,
        song,
        other,
        '--input',
        'plays',
        '--pass',
        'bot',
        '--json',
    )
    const faultsOf = ({ diagnostics }) =>
        diagnostics.filter(({ severity }) => severity === 'error').map(({ input }) => input)
    expect(levels.map(faultsOf)).toEqual([
        [join('plays', 'song.far.json')],
        [join('plays', 'a.scp')],
    ])
    expect(stderr).toContain('notes.txt: is neither a touch script nor a replay')

    expect(judgeline('test', sound, song, '--input', 'plays/a.scp')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('is a replay of a level that the sources do not hold'),
    })
})

test.each([
    ['broken/a.json', '{"version": 1,', 'is not valid JSON'],
    ['empty/readme.txt', 'nothing here', 'holds no touch script or replay'],
])('a folder with only %s is refused', (path, content, message) => {
    expect(
        judgeline('test', sound, song, '--input', write(path, content).split('/')[0]),
    ).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
    })
})

test('an input gets a baseline of its own, which is compared from then on', () => {
    const baseline = (engine, ...flags) =>
        judgeline('test', engine, song, '--pass', 'baseline', ...flags, 'golden', '--json')
    expect(baseline(sound, '--input', far, '--save-baseline').status).toBe(0)
    expect(readdirSync(join(folder, 'golden'))).toHaveLength(2)
    expect(baseline(sound, '--baseline').status).toBe(0)
    expect(baseline(trapped, '--baseline').levels[0].diagnostics).toMatchObject([
        { code: 'limit-exceeded' },
    ])
})

test('touches that hit what the bot cannot make up for it', () => {
    const picky = build('picky', { note: { touch: judgeTap({ only: isFarAway }) } })
    const { status, levels } = judgeline(
        'test',
        picky,
        song,
        '--pass',
        'bot',
        '--input',
        far,
        '--json',
    )
    expect([status, levels[0].diagnostics.map(({ code }) => code)]).toEqual([
        0,
        ['unhittable-note'],
    ])
})
