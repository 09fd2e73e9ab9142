import { expect, test } from 'vitest'
import { loadConfiguration, loadEngine } from './engine.ts'
import { openFiles } from '../sources/files.ts'
import { encodeJson } from './json.ts'
import { createReader } from '../reader.ts'
import { configuration, json, playData, sampleEngine } from '../samples.fixture.ts'

const entryOf = (files) =>
    sampleEngine(
        Object.fromEntries(Object.entries(files).map(([role, value]) => [role, json(role, value)])),
    )

const load = async (files) => {
    const reader = createReader()
    return { engine: await loadEngine(entryOf(files), reader), warnings: reader.warnings }
}
const withArchetype = (parts) => {
    const [note] = playData().archetypes
    return {
        ...playData(),
        archetypes: [
            { ...note, ...parts },
            { ...note, ...parts, name: 'Other' },
        ],
    }
}
const watchData = { archetypes: [{ name: 'Note' }], nodes: [] }

test('reads the declared lengths of each mode, and null as none', async () => {
    const { engine, warnings } = await load({
        play: { ...playData(), entityMemoryLength: 0, entityDataLength: null },
        watch: { ...watchData, entitySharedMemoryLength: 4096 },
        preview: { ...watchData, entityDataLength: 38 },
    })
    expect(engine).toMatchObject({
        play: { entityMemoryLength: 0, entityDataLength: undefined },
        watch: { entitySharedMemoryLength: 4096 },
        preview: { entityDataLength: 38 },
    })
    expect(warnings).toEqual([])
})

test.each([
    [-1, 'play: entityDataLength is negative'],
    [1.5, 'play: entityDataLength should be a whole number, but is 1.5'],
    ['38', 'play: entityDataLength should be a number, but is "38"'],
    [4097, 'play: entityDataLength exceeds the limit of 4,096 cells in one block of an entity'],
])('refuses the length %j', async (entityDataLength, message) => {
    await expect(load({ play: { ...playData(), entityDataLength } })).rejects.toThrow(message)
})

test.each([
    ['play: it', { play: { ...playData(), novel: 1 }, watch: { ...watchData, novel: 1 } }],
    ['play: archetypes[0]', { play: withArchetype({ novel: { index: 0 } }) }],
    ['play: archetypes[0].touch', { play: withArchetype({ touch: { index: 1, novel: true } }) }],
    ['play: skin', { play: { ...playData(), skin: { sprites: [], novel: null } } }],
    ['play: nodes[1]', { play: { ...playData(), nodes: [{ value: 1 }, { value: 1, novel: 1 }] } }],
    ['tutorial: it', { tutorial: { nodes: [], novel: 1 } }],
    ['configuration: it', { configuration: { ...configuration, novel: [] } }],
    ['configuration: ui', { configuration: { options: [], ui: { novel: 1 } } }],
    [
        'configuration: options[0]',
        { configuration: { options: [{ ...configuration.options[0], novel: 1 }] } },
    ],
])('an unknown key in %s gives one warning', async (place, files) => {
    expect((await load(files)).warnings).toEqual([
        {
            code: 'unknown-key',
            message: `${place} has the key "novel", which is unknown and ignored; the engine may need a newer Judgeline`,
        },
    ])
})

test('the keys that real compilers write to no purpose give no warning', async () => {
    const { warnings } = await load({
        play: { ...withArchetype({ data: [] }), instruction: {} },
        watch: {
            nodes: [],
            archetypes: [{ name: 'Note', exports: [], updateSpawn: { index: 0 } }],
        },
        preview: { nodes: [], archetypes: [{ name: 'Note', hasInput: false }] },
        tutorial: { nodes: [], archetypes: [] },
    })
    expect(warnings).toEqual([])
})

test('an ease may begin with a capital', async () => {
    const tween = { from: 0, to: 1, duration: 1, ease: 'InSine' }
    const ui = { comboAnimation: { scale: tween, alpha: tween } }
    const { engine } = await load({ configuration: { options: [], ui } })
    expect(engine.configuration.ui.comboAnimation.scale.ease).toBe('inSine')
})

test('a flood of unknown keys is cut short, and counted', async () => {
    const keys = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`key${i}`, 0]))
    const { warnings } = await load({ play: { ...playData(), ...keys } })
    expect(warnings).toHaveLength(20)
    expect(warnings.at(-1).message).toContain('like 480 more keys')
})

test('0 and 1 are false and true, and the other way round', async () => {
    const toggle = { name: '#MIRROR', type: 'toggle', def: true, standard: 1, advanced: 0 }
    const { engine } = await load({
        configuration: { options: [toggle] },
        play: withArchetype({ hasInput: 1 }),
    })
    expect(engine.configuration.options).toEqual([
        { ...toggle, def: 1, standard: true, advanced: false },
    ])
    expect(engine.play.archetypes[0].hasInput).toBe(true)
    await expect(
        load({ configuration: { options: [{ ...toggle, standard: 2 }] } }),
    ).rejects.toThrow('options[0].standard should be true or false, but is 2')
})

test.each([
    [{ EngineData: 'Old' }, 'Old'],
    [{ EnginePlayData: 'New', EngineData: 'Old' }, 'New'],
])('of %j, the play mode is %s', async (names, archetype) => {
    const files = Object.entries(names).map(([name, each]) => [name, playData(each)])
    const { engines } = await openFiles(
        [...files, ['EngineConfiguration', configuration]].map(([name, value]) => ({
            path: `dist/${name}`,
            read: async () => encodeJson(value),
        })),
    )
    expect((await loadEngine(engines[0])).play.archetypes[0].name).toBe(archetype)
})

test('the imports of a build for Sonolus 0.7 are read, with a warning', async () => {
    const data = [{ name: 'lane', index: 3 }]
    const { engine, warnings } = await load({ play: withArchetype({ imports: undefined, data }) })
    expect(engine.play.archetypes[1].imports).toEqual(data)
    expect(warnings).toMatchObject([{ code: 'old-format' }])
})

test('a build from before Sonolus 0.7 is called too old', async () => {
    const play = { buckets: [], archetypes: [{ script: 0, input: true }], scripts: [{}], nodes: [] }
    const old = { options: [{ name: 1, type: 'toggle', def: 0 }], ui: { primaryMetric: 'score' } }
    await expect(load({ play, configuration: old })).rejects.toThrow(/^play: .*too old to run/)
    await expect(loadConfiguration(entryOf({ configuration: old }))).rejects.toThrow(
        'too old to run',
    )
    await expect(loadEngine({ ...sampleEngine(), version: 7 })).rejects.toThrow('too old to run')
    await expect(loadEngine({ ...sampleEngine(), version: 14 })).rejects.toThrow('newer Judgeline')
})
