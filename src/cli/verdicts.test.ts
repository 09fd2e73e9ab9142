import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { json, sampleEngine, sampleLevel } from '../content/samples.fixture.ts'
import { writeServerFiles } from '../content/sources/pack.ts'
import { box, tapLevel } from '../tester/engines.fixture.ts'
import { build, chart, folder, inShell, judgeline, read, write } from './command.fixture.ts'

const song = chart('song.json')

/** A static server whose engine lists a file for `mode` that is not there. */
const siteWithout = async (mode, { hasHash }) => {
    const site = `site-${mode}-${hasHash}`
    const { engine, data } = tapLevel()
    const files = { play: json('play', engine.play), watch: json('watch', engine.watch) }
    const level = sampleLevel({ engine: sampleEngine(files), data: json('level', data) })
    for (const [path, bytes] of await writeServerFiles({ levels: [level] }))
        writeFileSync(join(folder, write(join(site, path), '')), bytes)
    const details = read(`${site}/sonolus/levels/song`)
    const { hash } = JSON.parse(details).item.engine[`${mode}Data`]
    rmSync(join(folder, site, 'sonolus/repository', hash))
    if (!hasHash)
        write(`${site}/sonolus/levels/song`, details.replace(`"hash":"${hash}"`, '"hash":""'))
    return { site, hash }
}

test.each(['play', 'watch'])('an absent %s file is an error that names it', async (mode) => {
    const { site, hash } = await siteWithout(mode, { hasHash: true })
    const { status, levels } = judgeline('test', site, '--quick', '--json')
    expect(status).toBe(1)
    expect(levels[0].skipped).toContain('watch')
    expect(levels[0].diagnostics[0]).toMatchObject({
        code: 'missing-file',
        severity: 'error',
        mode,
        message: expect.stringContaining(hash),
    })
    expect(judgeline(mode === 'play' ? 'run' : 'watch', site)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(hash),
    })
})

test('a mode that a development server lists with no hash, and has not built, is a warning', async () => {
    const { site } = await siteWithout('watch', { hasHash: false })
    const { status, levels } = judgeline('test', site, '--pass', 'untouched', '--json')
    expect(status).toBe(0)
    expect(levels[0].diagnostics[0]).toMatchObject({ code: 'missing-file', severity: 'warning' })
})

test('a level in which no note can be hit fails both test and run --bot', () => {
    const deaf = build('deaf', { note: { touch: 0 } })
    for (const command of [
        ['test', '--quick'],
        ['test', '--pass', 'human'],
        ['run', '--bot'],
    ]) {
        const { status, stdout, stderr } = judgeline(...command, deaf, song)
        expect([command, status]).toEqual([command, 1])
        expect(stdout + stderr).toContain('could not hit any of the 4 notes')
    }
})

test('a pass that cannot run is an error if it was named, and is listed either way', () => {
    const playOnly = build('play-only')
    const named = judgeline('test', playOnly, song, '--pass', 'untouched,watch,preview', '--json')
    expect(named.status).toBe(1)
    expect(named.levels[0].diagnostics.map(({ message }) => message)).toEqual([
        'the pass "watch" cannot run: play-only: the engine has no watch mode',
        'the pass "preview" cannot run: play-only: the engine has no preview mode',
    ])
    expect(judgeline('test', playOnly, song, '--quick')).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('not run: watch autoplay preview tutorial'),
    })
})

const scriptEngine = (name, { initialize = '', watchPreprocess = '' }) =>
    write(
        name,
        `import * as j from 'judgeline/script'
        class Note extends j.PlayArchetype { static override isScored = true; override initialize() {
            ${initialize}
        } }
        class Watched extends j.WatchArchetype {
            static override name = 'Note'
            override preprocess() { ${watchPreprocess} }
        }
        const engine = j.defineEngine({ name: 'own', play: { archetypes: [Note] }, watch: { archetypes: [Watched] } })
        export default j.defineProject({ engine, levels: [{ name: 'one', data: j.fromEntities([Note.entity()]) }] })`,
    )

const throwing = scriptEngine('throws.ts', { initialize: 'j.beatToTime((undefined as any).beat)' })

test.each(['run', 'test'])('%s gives the file and line of an exception', (command) => {
    const { status, stdout, stderr } = judgeline(command, throwing)
    expect(status).toBe(1)
    expect(stdout + stderr).toMatch(/reading 'beat'\) \(throws\.ts:3:\d+\)/)
})

test.skipIf(process.platform === 'win32')(
    'a closed pipe loses neither the report nor the status',
    () => {
        inShell(`{ judgeline test ${throwing} --html piped.html 2>&1; echo $? > status; } | true`)
        expect(read('status')).toBe('1\n')
        expect(existsSync(join(folder, 'piped.html'))).toBe(true)
    },
)

test('a hang in the watch mode that the bot consults names its site', () => {
    const hanging = scriptEngine('hangs.ts', { watchPreprocess: 'for (;;);' })
    const { status, levels } = judgeline(
        'test',
        hanging,
        '--pass',
        'bot',
        '--timeout',
        '16',
        '--json',
    )
    expect(status).toBe(1)
    expect(levels[0].diagnostics).toMatchObject([
        { code: 'runaway-callback', archetype: 'Note', callback: 'preprocess', mode: 'watch' },
    ])
})

test('run gives the findings of the checks that test gives', () => {
    const flawed = build('flawed', { stage: { updateParallel: box({ x: ['Divide', 0, 0] }) } })
    const { diagnostics } = JSON.parse(judgeline('run', flawed, song, '--json').stdout)
    expect(diagnostics).toMatchObject([{ code: 'non-finite-draw' }])
    expect(judgeline('test', flawed, song, '--pass', 'untouched', '--json').levels).toMatchObject([
        { diagnostics },
    ])
})
