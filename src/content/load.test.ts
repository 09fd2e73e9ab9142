import { gzipSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { bytesResource } from './catalog.ts'
import { MissingError } from './errors.ts'
import { limits } from './limits.ts'
import { loadLevel } from './load.ts'
import {
    configuration,
    json,
    levelData,
    playData,
    png,
    sampleAssets,
    sampleEngine,
    sampleLevel,
    utf8,
    wav,
} from './samples.fixture.ts'

const withFiles = (files) => sampleLevel({ engine: sampleEngine(files) })
const withData = (value) => sampleLevel({ data: json('level', value) })
const missing = (label) => ({ label, read: () => Promise.reject(new MissingError(label, 'gone')) })

test('loads a level with all that it needs, and reports progress', async () => {
    const shares = []
    const level = await loadLevel(sampleLevel(), { onProgress: (share) => shares.push(share) })
    expect(level.data).toEqual(levelData())
    expect(level.engine.play).toEqual(playData())
    expect(level.effect.clips.get('#PERFECT').bytes).toEqual(wav(1))
    expect(level.skin.data.sprites[0].transform.x2).toEqual({ x2: 1 })
    expect(level.background.data).toMatchObject({ aspectRatio: 2, scaleX: 1, scaleY: 1 })
    expect(level.music.seconds).toBe(2)
    expect(level.warnings).toEqual([])
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect(shares.at(-1)).toBe(1)
})

test('can be cancelled', async () => {
    const stop = new AbortController()
    const loading = loadLevel(sampleLevel(), {
        signal: stop.signal,
        onProgress: () => stop.abort(),
    })
    await expect(loading).rejects.toMatchObject({ name: 'AbortError' })
})

test('hashes follow the content, not the compression', async () => {
    const plain = (value) => bytesResource('plain', utf8(JSON.stringify(value)))
    const [gzipped, bare, otherLevel, otherEngine] = await Promise.all(
        [
            sampleLevel(),
            { ...withFiles({ play: plain(playData()) }), data: plain(levelData()) },
            withData(levelData('Note', 2)),
            withFiles({ play: plain(playData('Other')) }),
        ].map((entry) => loadLevel(entry)),
    )
    expect([bare.hash, bare.engine.hash]).toEqual([gzipped.hash, gzipped.engine.hash])
    expect(otherLevel.hash).not.toBe(gzipped.hash)
    expect(otherEngine.engine.hash).not.toBe(gzipped.engine.hash)
})

test('assets come from the choice, the level, the engine and the defaults, in that order', async () => {
    const engine = { ...sampleEngine(), background: undefined }
    const { skin, effect } = sampleAssets('level')
    const options = { skin: sampleAssets('chosen').skin, defaults: sampleAssets('default') }
    const level = await loadLevel(sampleLevel({ engine, skin, effect }), options)
    const names = [level.skin, level.effect, level.particle, level.background].map(
        ({ name }) => name,
    )
    expect(names).toEqual(['chosen', 'level', 'plain', 'default'])
    expect(level.entry.skin).toBe(options.skin)
})

test('reads entities with no data, an old ref key, or a field with no value', async () => {
    const entities = [
        { ref: 'a', archetype: 'Note' },
        { archetype: 'Note', data: [{ name: 'x', ref: 'b' }, { name: 'y' }] },
    ]
    expect((await loadLevel(withData({ entities }))).data).toEqual({
        bgmOffset: 0,
        entities: [
            { name: 'a', archetype: 'Note', data: [] },
            { archetype: 'Note', data: [{ name: 'x', ref: 'b' }] },
        ],
    })
})

test('a null value counts as absent, with a warning', async () => {
    const { data, warnings } = await loadLevel(withData(levelData('Note', NaN)))
    expect(data.entities[0].data).toEqual([])
    expect(warnings).toMatchObject([
        { code: 'null-value', message: expect.stringContaining('entities[0].data[0]') },
    ])
})

test('reads a version 12 engine, its ROM and its null constants', async () => {
    const rom = new Float32Array([NaN, Infinity, -Infinity, 1.5])
    const engine = sampleEngine({
        rom: bytesResource('rom', gzipSync(rom)),
        play: json('play', { ...playData(), nodes: [{ value: null }] }),
        configuration: json('c', {
            ...configuration,
            ui: { primaryMetric: 'perfectRate', judgmentErrorPlacement: 'both' },
        }),
    })
    const level = await loadLevel(sampleLevel({ engine: { ...engine, version: 12 } }))
    expect(level.engine.rom).toEqual(rom)
    expect(level.engine.play.nodes).toEqual([{ value: 0 }])
    expect(level.engine.configuration.ui).toMatchObject({
        primaryMetric: 'perfectPercentage',
        judgmentErrorPlacement: 'leftRight',
    })
    expect(level.warnings).toMatchObject([{ code: 'null-constant' }])
})

test('modes that are missing or were built empty are absent', async () => {
    const { engine } = await loadLevel(
        withFiles({
            watch: missing('watch'),
            preview: json('preview', { archetypes: [], nodes: [] }),
            tutorial: bytesResource('tutorial', new Uint8Array()),
        }),
    )
    expect([engine.watch, engine.preview, engine.tutorial]).toEqual([
        undefined,
        undefined,
        undefined,
    ])
})

test('plays on without music, a background image, clips or a particle texture', async () => {
    const { background, effect, particle } = sampleAssets()
    const entry = sampleLevel({
        music: missing('music'),
        background: { ...background, image: missing('image') },
        effect: { ...effect, audio: bytesResource('clips', zipSync({})) },
        particle: { ...particle, texture: missing('texture') },
    })
    const level = await loadLevel(entry, { defaults: sampleAssets('default') })
    expect([level.music, level.background.image, level.effect.clips.size]).toEqual([
        undefined,
        undefined,
        0,
    ])
    expect(level.particle.name).toBe('default')
    expect(level.warnings.map(({ message }) => message.split(':')[0])).toEqual([
        'image',
        'music',
        'texture',
    ])
})

test('music with no samples lasts no time', async () => {
    expect(
        (await loadLevel(sampleLevel({ music: bytesResource('m', wav(0)) }))).music.seconds,
    ).toBe(0)
})

const hugeImage = png()
new DataView(hugeImage.buffer).setUint32(16, 100_000)
const withTexture = (bytes) =>
    sampleLevel({ skin: { ...sampleAssets().skin, texture: bytesResource('texture', bytes) } })
const withPlay = (parts) => withFiles({ play: json('play', { ...playData(), ...parts }) })
const swarm = {
    width: 1,
    height: 1,
    sprites: [],
    effects: [{ name: 'a', groups: [{ count: 1e9, particles: [] }] }],
}

test.each([
    [
        'has version 1, and Judgeline reads engine version 12 and 13',
        () => sampleLevel({ engine: { ...sampleEngine(), version: 1 } }),
    ],
    ['level: entities[0].archetype is missing', () => withData({ entities: [{}] })],
    [
        'level: entities[0].data[0].value should be a finite number, but is "1"',
        () => withData(levelData('Note', '1')),
    ],
    [
        'level: exceeds the limit of 200,000 entities',
        () => withData({ entities: Array(limits.entities.most + 1) }),
    ],
    [
        'play: nodes[0].args[1] should be a node index, but is 0.5',
        () => withPlay({ nodes: [{ func: 'Add', args: [0, 0.5] }] }),
    ],
    [
        'play: exceeds the limit of 1,000,000 nodes',
        () => withPlay({ nodes: Array(limits.nodes.most + 1) }),
    ],
    ['play: archetypes[0].name is missing', () => withPlay({ archetypes: [{}] })],
    ['play: gone', () => withFiles({ play: missing('play') })],
    ['rom: is not a ROM', () => withFiles({ rom: bytesResource('rom', utf8('abc')) })],
    ['texture: is not a PNG', () => withTexture(utf8('text'))],
    ['texture: exceeds the limit of 16,384 pixels', () => withTexture(hugeImage)],
    [
        'particles in one effect',
        () => sampleLevel({ particle: { ...sampleAssets().particle, data: json('p', swarm) } }),
    ],
])('refuses with "%s"', async (message, make) => {
    await expect(loadLevel(make())).rejects.toMatchObject({
        name: 'ContentError',
        message: expect.stringContaining(message),
    })
})
