import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openCollection } from '../../content/sources/collection.ts'
import { build, chart, folder, judgeline, read, write } from '../command.fixture.ts'

const engine = build('engine')
const exists = (path) => existsSync(join(folder, path))

test(
    'a site is written again in place, and keeps the files that others put there',
    { timeout: 60_000 },
    () => {
        expect(judgeline('export', engine, chart('old.json'), '--out', 'site').stdout).toContain(
            'levels/old/',
        )
        write('site/CNAME', 'example.org')
        const song = write('new.sus', '#TITLE "<script>"\n#BPM01:120\n#00008:01\n#00112:13')
        expect(judgeline('export', song, '--out', 'site', '--title', 'Mine').status).toBe(0)
        expect([
            exists('site/levels/old'),
            read('site/CNAME'),
            JSON.parse(read('site/sonolus/info')).title,
        ]).toEqual([false, 'example.org', 'Mine'])
        expect(read('site/levels/new/index.html')).toContain('<title>&#60;script&#62;</title>')
    },
)

test('with --level, a collection holds only what that level uses', async () => {
    const { stderr } = judgeline('export', '--level', 'paper-lanterns', '--out', 'one.scp')
    const catalog = await openCollection(readFileSync(join(folder, 'one.scp')), 'one.scp')
    const names = [catalog.levels, catalog.engines, catalog.skins].flat().map(({ name }) => name)
    expect({ stderr, names }).toEqual({
        stderr: '',
        names: ['paper-lanterns', 'bandori', 'aurora'],
    })
})

test('a name that ends in .zip gets a folder, with a warning', () => {
    const { status, stderr } = judgeline('export', engine, chart('a.json'), '--out', 'a.zip')
    expect([status, stderr]).toEqual([0, expect.stringContaining('a.zip will be a folder')])
})

test('a folder that no export wrote, and a source, are never written over', () => {
    write('mine/index.html', 'mine')
    expect(judgeline('export', engine, chart('a.json'), '--out', 'mine')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('no export wrote it'),
    })
    expect(read('mine/index.html')).toBe('mine')
    expect(judgeline('export', engine, 'a.json', '--out', 'a.scp').status).toBe(0)
    expect(judgeline('export', 'a.scp', '--out', './a.scp').stderr).toContain(
        'would replace the source',
    )
    expect(JSON.parse(judgeline('run', 'a.scp', '--json').stdout).level).toBe('a')
})

test.each([
    [[], 'Say where to save'],
    [['--out', 'a.avi'], 'should end in .mp4 or .webm'],
    [['--out', 'a.mp4', '--size', '641x360'], 'even on both sides'],
    [['--out', 'a.mp4', '--from', '3', '--to', '2'], '--to should be later'],
    [['--out', 'a.mp4', '--bot', '--replay', 'x.scp'], 'not both'],
    [['--out', 'a.mp4'], 'Film the bot instead'],
])('render refuses %j', (flags, message) => {
    expect(judgeline('render', engine, chart('a.json'), ...flags)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(message),
    })
})
