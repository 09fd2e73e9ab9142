import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { sampleAssets, sampleLevel } from '../../content/samples.fixture.ts'
import { writeServerFiles } from '../../content/sources/pack.ts'
import { beat, box, despawn, tapLevel, time, when } from '../../tester/engines.fixture.ts'
import { passNames } from '../../tester/findings.ts'
import { build, chart, folder, inShell, judgeline, read, write } from '../command.fixture.ts'

const sound = build('sound')
const song = chart('song.json')
const flawed = build('flawed', { stage: { updateParallel: box({ sprite: 2 }) } })

test("--json holds the bot's play in the shape of a run's report", () => {
    const { status, levels, stderr } = judgeline(
        'test',
        sound,
        song,
        '--pass',
        'bot,human',
        '--json',
    )
    const run = JSON.parse(judgeline('run', sound, song, '--bot', '--json').stdout)
    expect(status).toBe(0)
    expect(levels).toMatchObject([{ ...run, timing: { framesMs: expect.any(Number) } }])
    expect(run.result.grade).toBe('allPerfect')
    expect(stderr).toContain('1/1 pass song  bot 4/4 Perfect')
})

test('a file that is passed over is named once', () => {
    const levels = dirname(chart('stray/song.json'))
    write('stray/other.mp3', 'x')
    write('stray/another.mp3', 'x')
    const { stderr } = judgeline('test', sound, levels, '--pass', 'untouched')
    expect(stderr.match(/was passed over/g)).toHaveLength(1)
})

test('a warning passes, fails when strict, and can be silenced', () => {
    const run = (...flags) => judgeline('test', flawed, song, '--pass', 'untouched', ...flags)
    expect(run()).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('warning missing-sprite  Stage.updateParallel, entity 0'),
    })
    expect(run('--strict').status).toBe(1)
    expect(run('--strict', '--ignore', 'missing-sprite')).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(
            /^\nsong\n {2}not tested: .*\n\n1 level passed, 1 silenced\n$/s,
        ),
    })
})

test.skipIf(process.platform === 'win32')(
    'each command to reproduce gives its diagnostic again',
    () => {
        // Each fault hangs on one of the conditions that the command has to carry.
        const engine = build("an author's $engine", {
            options: [{ name: '#MIRROR', type: 'toggle', def: 0 }],
            stage: {
                touch: when(
                    ['And', ['Get', 2002, 0], ['Greater', ['Get', 1002, 5], 1.9]],
                    ['Set', 2001, 0, 1],
                ),
                updateParallel: when(['Less', ['Random', 0, 1], 0.05], box({ sprite: 2 })),
            },
            note: {
                updateParallel: when(
                    ['And', ['Greater', time, ['Add', beat, 0.3]], ['NotEqual', beat, 2]],
                    despawn,
                ),
            },
        })
        const sources = [engine, song, chart('./-`odd` "name".json')]
        const conditions = [
            '--fps',
            '45',
            '--aspect',
            '3:1',
            '--seed',
            '-7',
            '--option',
            '#MIRROR=on',
        ]
        const { status, levels } = judgeline(
            'test',
            ...sources,
            ...conditions,
            '--pass',
            'untouched,random',
            '--json',
        )
        const { diagnostics } = levels.find(({ level }) => level.includes('odd'))
        expect(status).toBe(1)
        expect(diagnostics.map(({ code }) => code)).toEqual([
            'never-judged',
            'missing-sprite',
            'illegal-write',
        ])
        for (const diagnostic of diagnostics) {
            const again = inShell(`${diagnostic.reproduce} --json`).levels
            expect(again).toHaveLength(1)
            expect(again[0].diagnostics).toContainEqual({
                ...diagnostic,
                passes: diagnostic.passes.slice(0, 1),
            })
        }
    },
)

test('a baseline is missing, then saved, then met, then broken', () => {
    const against = (engine) =>
        judgeline('test', engine, song, '--pass', 'baseline', '--baseline', 'golden', '--json')
    expect(against(sound)).toMatchObject({
        status: 1,
        levels: [{ diagnostics: [{ code: 'baseline-missing' }] }],
    })
    expect(
        judgeline('test', sound, song, '--pass', 'baseline', '--save-baseline', 'golden'),
    ).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('saved golden/song.baseline.zip'),
    })
    expect(readdirSync(join(folder, 'golden'))).toEqual(['song.baseline.zip'])
    expect(against(sound)).toMatchObject({ status: 0, levels: [{ diagnostics: [] }] })

    const { status, levels } = against(flawed)
    expect(status).toBe(1)
    expect(levels[0].diagnostics).toMatchObject([
        { code: 'baseline-changed', entity: 0, difference: { frame: -120, expected: '"#LANE"' } },
    ])
    expect(inShell(`${levels[0].diagnostics[0].reproduce} --json`).levels[0].diagnostics).toEqual(
        levels[0].diagnostics,
    )
})

test('shards merge into one report, pictures and failures included', () => {
    const sources = [flawed, song, chart('b.json'), chart('c.json', { beats: [1, 1e9] })]
    const shards = [1, 2].map((index) =>
        write(
            `shard-${index}.json`,
            judgeline(
                'test',
                ...sources,
                '--pass',
                'untouched',
                '--fps',
                '2',
                '--shard',
                `${index}/2`,
                '--json',
            ).stdout,
        ),
    )
    const merged = judgeline(
        'merge',
        ...shards,
        '--json',
        '--html',
        'out/report.html',
        '--junit',
        'out/junit.xml',
    )
    expect(merged.status).toBe(1)
    expect(merged.levels.map(({ level }) => level)).toEqual(['b', 'c', 'song'])
    expect(read('out/report.html').match(/<img src="data:image\/png/g)).toHaveLength(3)
    expect(read('out/junit.xml')).toContain('<testsuites name="judgeline" tests="3" failures="1"')
    expect(judgeline('merge', shards[0])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('no report was given for 2'),
    })
})

describe('in the pool', () => {
    const module = write(
        'unruly.ts',
        `import * as j from 'judgeline/script'
        const deeds: Record<string, () => unknown> = {
            hangs: () => { for (;;); },
            exits: () => process.exit(3),
            throws: () => { throw new Error('no lane') },
            talks: () => console.log('hello'),
        }
        class Imp extends j.PlayArchetype {
            deed = j.imported()
            override updateParallel() { if (j.time() >= 0) Object.values(deeds)[this.deed]() }
        }
        const levels = Object.keys(deeds).map((name, deed) => ({
            name,
            data: j.fromEntities([Imp.entity({ deed })]),
        }))
        export default j.defineProject({ engine: j.defineEngine({ name: 'unruly', play: { archetypes: [Imp] } }), levels })`,
    )

    test('a level that hangs, exits or throws does not stop the rest', () => {
        const { status, levels, stderr } = judgeline(
            'test',
            module,
            '--pass',
            'untouched',
            '--jobs',
            '1',
            '--json',
        )
        const site = {
            archetype: 'Imp',
            callback: 'updateParallel',
            entity: 0,
            time: 0,
            mode: 'play',
        }
        expect(status).toBe(1)
        expect(levels).toMatchObject([
            { level: 'hangs', diagnostics: [{ code: 'runaway-callback', ...site }] },
            {
                level: 'exits',
                diagnostics: [
                    { code: 'level-crash', message: expect.stringContaining('status 3') },
                ],
            },
            {
                level: 'throws',
                diagnostics: [
                    { code: 'engine-fault', ...site, message: expect.stringContaining('no lane') },
                ],
            },
            { level: 'talks', diagnostics: [] },
        ])
        expect(stderr).toContain('hello')
    })

    test('a level that ends its thread keeps what was found before, and names the rest', () => {
        const late = write(
            'late.ts',
            `import * as j from 'judgeline/script'
            class Imp extends j.PlayArchetype {}
            class Watched extends j.WatchArchetype {
                static override name = 'Imp'
                override preprocess() { process.exit(3) }
            }
            const engine = j.defineEngine({ name: 'late', play: { archetypes: [Imp] }, watch: { archetypes: [Watched] } })
            const entities = [{ archetype: 'Stranger', data: [] }, { archetype: 'Imp', data: [] }]
            export default j.defineProject({ engine, levels: [{ name: 'one', data: { bgmOffset: 0, entities } }] })`,
        )
        const passes = ['--pass', 'untouched,autoplay,baseline', '--save-baseline', 'unsaved']
        const { status, levels, stderr } = judgeline('test', late, ...passes, '--json')
        expect(status).toBe(1)
        expect(levels[0]).toMatchObject({
            diagnostics: [
                { code: 'level-crash', passes: ['autoplay'] },
                { code: 'unknown-archetype', passes: ['untouched'] },
            ],
            unfinished: ['autoplay', 'baseline'],
        })
        expect(stderr).toContain('stopped in the pass autoplay, so baseline did not run')
    })

    test('a level that takes too long is given up', () => {
        const { status, levels } = judgeline(
            'test',
            sound,
            chart('long.json', { beats: [1, 14_000] }),
            '--fps',
            '1000',
            '--timeout',
            '1',
            '--json',
        )
        expect(status).toBe(1)
        expect(levels[0].diagnostics).toMatchObject([{ code: 'level-timeout' }])
    })
})

test.each([
    ['null-constant', { stage: { initialize: Infinity } }],
    ['null-value', { extra: [{ archetype: 'Spark', data: { size: NaN } }] }],
])('%s is found while loading', (code, variation) => {
    const sources = [build(code, variation), chart(`${code}.json`, variation)]
    const { levels } = judgeline('test', ...sources, '--pass', 'untouched,random', '--json')
    expect(levels[0].diagnostics).toMatchObject([{ code, severity: 'warning', count: 1 }])
})

test.each([
    ['missing-music', (item) => item.bgm],
    ['missing-asset', (item) => item.useSkin.item.data],
])('%s is found once the file is gone from a server', async (code, locatorOf) => {
    const files = await writeServerFiles({
        levels: [sampleLevel({ skin: sampleAssets('own').skin })],
    })
    for (const [path, bytes] of files)
        writeFileSync(join(folder, write(join(code, path), '')), bytes)
    const found = () =>
        judgeline('test', code, '--pass', 'untouched', '--json').levels[0].diagnostics.filter(
            (each) => each.code === code,
        )
    expect(found()).toEqual([])
    const { hash } = locatorOf(JSON.parse(read(`${code}/sonolus/levels/song`)).item)
    rmSync(join(folder, code, 'sonolus/repository', hash))
    expect(found()).toMatchObject([{ severity: 'warning', count: 1 }])
})

test.each(['first-light', 'slipstream', 'event-horizon'])(
    'Starlane has no warning on %s',
    (name) => {
        const { status, levels } = judgeline('test', '--level', name, '--strict', '--json')
        expect(levels[0].diagnostics).toEqual([])
        expect([status, levels[0].passes.length, levels[0].result.grade]).toEqual([
            0,
            passNames.length - 1,
            'allPerfect',
        ])
    },
)

test('an unusable level is a finding among others, and bad input alone', () => {
    const misfit = write('misfit.json', { bgmOffset: 1e6, entities: tapLevel().data.entities })
    const among = judgeline('test', sound, song, misfit, '--pass', 'untouched', '--json')
    expect(among).toMatchObject({
        status: 1,
        levels: [{ diagnostics: [] }, { diagnostics: [{ code: 'unusable-level' }] }],
    })
    expect(judgeline('test', sound, misfit)).toMatchObject({
        status: 2,
        stdout: expect.stringContaining('bgmOffset is past the limit'),
    })
})

test.each([
    [['test', '--shard', '0/2'], '--shard should be like 2/4'],
    [['test', '--ignore', 'z-figting'], 'no known code: "z-figting"'],
    [['test', '--pass', 'baseline'], 'needs --baseline'],
    [['test', '--fps', 'fast'], '--fps should be a number'],
    [['screenshot', '--mode', 'preview', '--bot'], 'go with --mode play'],
])('%j is refused', (args, message) => {
    expect(judgeline(args[0], sound, song, ...args.slice(1))).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
    })
})
