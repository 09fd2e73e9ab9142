import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { writeCollection } from '../content/sources/collection.ts'
import { encodeJson } from '../content/formats/json.ts'
import { writeServerFiles } from '../content/sources/pack.ts'
import { levelData, sampleAssets, sampleLevel, wav } from '../content/samples.fixture.ts'
import { openLevel, openSources } from './sources.ts'

const folder = mkdtempSync(join(tmpdir(), 'sources-'))
afterAll(() => rmSync(folder, { recursive: true }))

const write = (name, content) => {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
    return path
}

const engine = 'node_modules/sonolus-bandori-engine/dist'
const chart = write('my chart.gz', encodeJson(levelData('TapNote')))
const served = await writeServerFiles({ levels: [sampleLevel(), sampleLevel({ name: '007' })] })

test('an engine build, a level and its music play with the free pack', async () => {
    expect(await openLevel([engine, chart, write('tune.wav', wav(3))])).toMatchObject({
        name: 'my chart',
        engine: { name: 'sonolus-bandori-engine' },
        skin: { name: 'pixel' },
        effect: { name: '8bit' },
        particle: { name: 'pixel' },
        background: { name: 'darkblue' },
        music: { seconds: 3 },
    })
})

test('a collection supplies assets, and flags pick among them and the free pack', async () => {
    const skins = write(
        'skins.scp',
        await writeCollection({ skins: [sampleAssets('a').skin, sampleAssets('b').skin] }),
    )
    expect((await openLevel([engine, chart, skins])).skin.name).toBe('a')
    expect(
        await openLevel([engine, chart, skins], { skin: 'b', background: 'black' }),
    ).toMatchObject({ skin: { name: 'b' }, background: { name: 'black' } })
    await expect(openLevel([engine, chart, skins], { skin: 'c' })).rejects.toThrow(
        'no skin named "c". There are: a, b, pixel',
    )
})

test("a static server's folder gives its levels, and no file that a link leads out to", async () => {
    for (const [path, bytes] of served) write(`site/${path}`, bytes)
    const site = join(folder, 'site')
    await expect(openLevel([site])).rejects.toThrow('Pick one with `level`: song, 007')
    expect(
        (await openLevel([site, engine], { level: '007', engine: 'sonolus-bandori-engine' })).engine
            .name,
    ).toBe('sonolus-bandori-engine')

    const { label } = (await openLevel([site], { level: '007' })).entry.data
    rmSync(label)
    symlinkSync(chart, label)
    await expect(openLevel([site], { level: '007' })).rejects.toThrow('is not in this source')
})

test("a server's address or a link to a level on it is a source", async () => {
    const server = createServer((request, response) => {
        const path = request.url.split('?')[0]
        const bytes = served.get(path.slice('/files/'.length))
        if (path.startsWith('/moved/'))
            response.writeHead(302, { location: path.replace('moved', 'files') }).end()
        else response.writeHead(bytes ? 200 : 404).end(bytes)
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close())
    const host = `localhost:${server.address().port}`
    expect((await openSources([`http://${host}/moved/`])).levels()).toHaveLength(2)
    expect((await openLevel([`http://${host}/files`], { level: '007' })).data).toEqual(levelData())
    expect((await openLevel([`sonolus://${host}/files/levels/song`])).name).toBe('song')
    await expect(openSources([`http://${host}/no/server`])).rejects.toThrow('not a Sonolus server')
})

test.each([
    ['nowhere: no such file or folder', () => ['nowhere']],
    ['The sources hold no level', () => [engine]],
    ['bad.ts:2:7: Expected identifier', () => [write('bad.ts', '\nconst = 1')]],
    ['empty.ts: needs "export default', () => [write('empty.ts', 'export {}')]],
])('refuses with "%s"', async (message, sources) => {
    await expect(openLevel(sources())).rejects.toThrow(message)
})

const data = join(process.env.JUDGELINE_CORPUS ?? '', 'data')
const inside = (name) => readdirSync(join(data, name)).map((file) => join(data, name, file))

describe.runIf(process.env.JUDGELINE_CORPUS)('real content', () => {
    test.each(['bandori', 'pjsekai'])(
        'every %s level loads, and finds its engine',
        async (name) => {
            const sources = await openSources([
                engine,
                'node_modules/sonolus-pjsekai-engine/dist',
                ...inside(`levels/${name}`),
            ])
            for (const entry of sources.levels()) {
                expect(await sources.load(entry)).toMatchObject({
                    engine: { name: `sonolus-${name}-engine` },
                    warnings: [],
                })
            }
        },
    )

    test('every collection loads, and dresses a level', async () => {
        for (const path of inside('collections')) {
            const { skin, effect, warnings } = await openLevel([engine, chart, path])
            expect([skin.name, effect.name]).not.toEqual(['pixel', '8bit'])
            expect(warnings).toEqual([])
        }
    })
})
