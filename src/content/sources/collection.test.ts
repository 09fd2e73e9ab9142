import { gzipSync } from 'node:zlib'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { bytesResource, createCatalog } from '../catalog.ts'
import { openCollection, writeCollection } from './collection.ts'
import { MissingError } from '../errors.ts'
import { loadLevel } from '../load.ts'
import { mergeCatalogs } from './merge.ts'
import { hashesOf, packCatalog, unpackCatalog } from './pack.ts'
import { json, levelData, sampleAssets, sampleLevel, utf8 } from '../samples.fixture.ts'
import { readZip } from '../formats/zip.ts'

const clean = await writeCollection({ levels: [sampleLevel()] })

const rezip = (rename, extra = {}) => {
    const renamed = Object.entries(unzipSync(clean)).map(([path, bytes]) => [rename(path), bytes])
    return zipSync({ ...Object.fromEntries(renamed.filter(([path]) => path)), ...extra })
}

const details = (change) => {
    const { item } = JSON.parse(Buffer.from(unzipSync(clean)['sonolus/levels/song']))
    return { 'sonolus/levels/song': utf8(JSON.stringify({ item: change(item) })) }
}

const firstLevel = async (bytes) => (await openCollection(bytes, 'a.scp')).levels[0]
const same = (path) => path

test('a replay travels with its level, engine and assets', async () => {
    const level = await loadLevel(sampleLevel({ name: '../list', subtitle: 'Band', rating: 7 }), {
        skin: sampleAssets('chosen').skin,
    })
    const [data, configuration, inputLog] = ['data', 'configuration', 'log'].map((text) =>
        bytesResource(text, utf8(text)),
    )
    const bytes = await writeCollection({
        replays: [{ name: 'r', title: 'R', level: level.entry, data, configuration, inputLog }],
    })
    const { replays, levels } = await openCollection(bytes, 'r.scp')
    expect(await replays[0].inputLog.read()).toEqual(utf8('log'))
    expect(levels).toMatchObject([{ name: '../list', subtitle: 'Band', rating: 7 }])
    expect(await loadLevel(replays[0].level)).toMatchObject({
        hash: level.hash,
        engine: { hash: level.engine.hash },
        skin: { name: 'chosen' },
        music: { seconds: 2 },
    })
    expect(Object.keys(unzipSync(bytes)).filter((path) => path.includes('..'))).toEqual([])
})

test('the same entries give the same bytes', async () => {
    expect(await writeCollection({ levels: [sampleLevel()] })).toEqual(clean)
})

test.each([
    ['a wrapping folder', rezip((path) => `My Pack/${path}`)],
    ['backslashes', rezip((path) => `.\\${path.replaceAll('/', '\\')}`)],
    ['no sonolus folder', rezip((path) => path.slice('sonolus/'.length))],
    [
        'macOS leftovers',
        rezip(same, {
            '__MACOSX/sonolus/levels/._song': utf8('\0'),
            'sonolus/levels/.DS_Store': utf8('\0'),
            'sonolus/': new Uint8Array(),
        }),
    ],
    ['no package and no list', rezip((path) => (/(package|list)$/.test(path) ? '' : path))],
    ['a list and no details', rezip((path) => (path.endsWith('/song') ? '' : path))],
    ['a list that is not JSON', rezip(same, { 'sonolus/levels/list': utf8('{"items": [') })],
    [
        'another spelling in the list',
        rezip(
            same,
            details((item) => ({ ...item, name: 'Song!' })),
        ),
    ],
    [
        'resources in typed folders',
        rezip((path) => path.replace('repository/', 'repository/Data/')),
    ],
    [
        'a wrong hash',
        rezip(
            same,
            details((item) => ({ ...item, data: { ...item.data, hash: 'f00' } })),
        ),
    ],
    [
        'empty locators',
        rezip(
            same,
            details((item) => ({ ...item, bgm: { hash: '', url: '' }, cover: null })),
        ),
    ],
    [
        'an escaped URL under sonolus/, with accents stored apart',
        rezip(same, {
            'sonolus/e\u0301 歌': utf8(JSON.stringify(levelData())),
            ...details((item) => ({ ...item, data: { url: encodeURI('é 歌') } })),
        }),
    ],
    ['a second zip around it', zipSync({ 'pack.scp': clean })],
])('opens a collection with %s', async (_, bytes) => {
    const { levels, warnings } = await openCollection(bytes, 'a.scp')
    expect([levels.length, warnings]).toEqual([1, []])
    expect((await loadLevel(levels[0])).data).toEqual(levelData())
})

test('one bad item leaves its neighbours alone', async () => {
    const { levels, warnings } = await openCollection(
        rezip(same, { 'sonolus/levels/bad': utf8('{"item":{}}') }),
        'a.scp',
    )
    expect(levels).toHaveLength(1)
    expect(warnings).toEqual([
        { code: 'unreadable-item', message: 'a.scp/sonolus/levels/bad: name is missing' },
    ])
})

test.each([
    '../outside',
    '/sonolus/../../outside',
    'file:///outside',
    'https://example.invalid/outside',
])('the URL %s reaches nothing', async (url) => {
    const bytes = rezip(same, {
        '../outside': utf8('{}'),
        ...details((item) => ({ ...item, data: { url } })),
    })
    await expect((await firstLevel(bytes)).data.read()).rejects.toBeInstanceOf(MissingError)
})

test('a collection cannot supply a loaded engine, but trusted code can', async () => {
    const loaded = { name: 'tiny', backend: () => {} }
    const forged = rezip(
        same,
        details((item) => ({ ...item, engine: { ...item.engine, loaded, backend: 'x' } })),
    )
    expect((await loadLevel(await firstLevel(forged))).engine).not.toHaveProperty('backend')

    const engine = { name: 'tiny', title: 'Tiny', ...sampleAssets(), loaded }
    const saved = await openCollection(
        await writeCollection({ levels: [sampleLevel({ engine })] }),
        'a.scp',
    )
    await expect(loadLevel(saved.levels[0])).rejects.toThrow('is written in TypeScript')
    const merged = mergeCatalogs([saved, createCatalog({ engines: [engine] })])
    expect((await loadLevel(merged.levels[0])).engine).toBe(loaded)
})

const declaring = (size) => {
    const bytes = Buffer.from(zipSync({ bomb: new Uint8Array(2 ** 24) }))
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24)
    return bytes
}

test.each([
    [100, 'z/bomb: is larger than its zip declares'],
    [2 ** 29, 'z/bomb: exceeds the limit of 268,435,456 bytes'],
    [2 ** 32 - 2, 'z: exceeds the limit of 2,097,152,000 bytes'],
])('a zip entry that declares %d bytes is refused', (size, message) => {
    expect(() => readZip(declaring(size), 'z')[0].read()).toThrow(message)
})

test.each([
    ['is not a collection: a collection is a zip file', utf8('hello')],
    ['is not a collection: it is a web page', utf8('\n<!doctype html>')],
    ['is cut short', clean.subarray(0, 900)],
    ['holds no level', zipSync({ 'readme.txt': utf8('hello') })],
    ['50,000 files', Buffer.from(`PK\x05\x06\0\0\0\0\xff\xff\xff\xff${'\0'.repeat(10)}`, 'latin1')],
])('refuses with "%s"', async (message, bytes) => {
    await expect(openCollection(bytes, 'a.scp')).rejects.toThrow(new RegExp(`^a.scp: .*${message}`))
})

test('many files that are each within the limits are refused together', async () => {
    const damaged = gzipSync('{}').subarray(0, 12)
    const files = Object.fromEntries(
        Array.from({ length: 99 }, (_, n) => [`sonolus/levels/${n}`, damaged]),
    )
    await expect(openCollection(zipSync(files), 'a.scp')).rejects.toThrow('to list one source')
})

test('a pack is plain JSON and blobs, and opens again', async () => {
    const { items, blobs } = await packCatalog({ levels: [sampleLevel()] })
    expect(hashesOf(items.levels).toSorted()).toEqual([...blobs.keys()].toSorted())
    const { levels } = unpackCatalog(structuredClone(items), async (hash) => blobs.get(hash))
    expect((await loadLevel(levels[0])).data).toEqual(levelData())
})

test('packing leaves out a missing cover, but fails on missing level data', async () => {
    const gone = { label: 'gone', read: () => Promise.reject(new MissingError('gone', 'missing')) }
    expect(
        (await packCatalog({ levels: [sampleLevel({ thumbnail: gone })] })).items.levels[0].cover,
    ).toEqual({})
    await expect(packCatalog({ levels: [sampleLevel({ data: gone })] })).rejects.toThrow('gone')
})

test('merging drops a repeated level and numbers a sameNamed', async () => {
    const other = await writeCollection({
        levels: [sampleLevel({ data: json('l', levelData('Note', 9)) })],
    })
    const catalogs = await Promise.all(
        [clean, clean, other, other].map((bytes) => openCollection(bytes, 'a.scp')),
    )
    expect(mergeCatalogs(catalogs).levels.map(({ name }) => name)).toEqual(['song', 'song-2'])
})
