import { expect, test } from 'vitest'
import { writeCollection } from './collection.ts'
import { openFiles } from './files.ts'
import { encodeJson } from '../formats/json.ts'
import { loadLevel } from '../load.ts'
import {
    configuration,
    levelData,
    playData,
    png,
    sampleAssets,
    sampleEngine,
    utf8,
    wav,
} from '../samples.fixture.ts'

const open = (files, options) =>
    openFiles(
        Object.entries(files).map(([path, bytes]) => ({ path, read: async () => bytes })),
        options,
    )

const build = (folder, archetype?) => ({
    [`${folder}/EnginePlayData`]: encodeJson(playData(archetype)),
    [`${folder}/EngineConfiguration`]: encodeJson(configuration),
})
const level = encodeJson(levelData())

test('opens a sonolus.js build, and passes over its other files', async () => {
    const { levels, warnings } = await open({
        ...build('mine/dist'),
        'mine/dist/LevelData': level,
        'mine/dist/index.js': utf8('export {}'),
        'mine/package.json': utf8('{}'),
    })
    expect(levels).toMatchObject([{ name: 'LevelData', engine: { name: 'mine' } }])
    expect(warnings).toEqual([])
    expect((await loadLevel(levels[0], { defaults: sampleAssets() })).engine.play).toEqual(
        playData(),
    )
})

test('opens a sonolus.py build, and tells of a damaged level in it', async () => {
    const { levels, warnings } = await open({
        ...build('dist/engine'),
        'dist/levels/one': level,
        'dist/levels/two': level.subarray(0, 30),
    })
    expect(levels.map(({ name }) => name)).toEqual(['one'])
    expect(warnings[0].message).toMatch(/^dist\/levels\/two: .*damaged/)
})

test('a level is known by its content, and pairs with the engine that knows its notes', async () => {
    const files = {
        ...build('a', 'Tap'),
        ...build('b', 'Flick'),
        'chart.txt': encodeJson(levelData('Flick')),
        'v1.2.json.gz': level,
    }
    const { levels } = await open(files, { engines: [sampleEngine()] })
    expect(levels.map(({ name, engine }) => [name, engine.name])).toEqual([
        ['chart.txt', 'b'],
        ['v1.2', 'tiny'],
    ])
})

test.each([
    [
        ['a.gz', 'x.wav', 'b.gz', 'y.wav'],
        ['x.wav', 'y.wav'],
    ],
    [
        ['x.wav', 'a.gz', 'y.wav', 'b.gz'],
        ['x.wav', 'y.wav'],
    ],
    [
        ['a.gz', 'b.gz', 'b.wav', 'a.wav'],
        ['a.wav', 'b.wav'],
    ],
    [
        ['a.gz', 'b.gz', 'x.wav'],
        ['x.wav', 'x.wav'],
    ],
    [
        ['a.gz', 'b.gz', 'b.wav'],
        [undefined, 'b.wav'],
    ],
    [
        ['b.gz', 'b.wav', 'a.gz'],
        ['b.wav', undefined],
    ],
    [
        ['a.gz', 'a.wav', 'b.gz', 'x.wav', 'c.gz'],
        ['a.wav', 'x.wav', undefined],
    ],
    [
        ['p/a.gz', 'p/x.wav', 'q/b.gz', 'q/y.wav'],
        ['p/x.wav', 'q/y.wav'],
    ],
])('the music of the levels in %j is %j', async (paths, expected) => {
    const files = Object.fromEntries(
        paths.map((path) => [path, path.endsWith('gz') ? level : wav(1)]),
    )
    const { levels } = await open(files, { engines: [sampleEngine()] })
    expect(levels.map(({ music }) => music?.label)).toEqual(expected)
})

test('a collection dresses a bare engine, and an image is the cover', async () => {
    const skins = await writeCollection({ skins: [sampleAssets('fancy').skin] })
    const { levels } = await open({
        ...build('e'),
        chart: level,
        'skins.zip': skins,
        'art.png': png(),
    })
    expect(levels[0]).toMatchObject({
        thumbnail: { label: 'art.png' },
        engine: { skin: { name: 'fancy' } },
    })
})

test.each([
    ['chart: is level data, and needs an engine', { chart: level }],
    ['song.wav: needs a level data file', { 'song.wav': wav(1) }],
    ['notes.json: is not level data', { 'notes.json': utf8('{}') }],
    ['a.scp: is not a collection', { 'a.scp': utf8('{}') }],
    ['e/EnginePlayData: needs the EngineConfiguration', { 'e/EnginePlayData': level }],
    ['docs: holds no level', { 'docs/readme': utf8('hello') }],
])('refuses with "%s"', async (message, files) => {
    await expect(open(files)).rejects.toThrow(message)
})
