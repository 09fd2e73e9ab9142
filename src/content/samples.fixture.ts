// Small, valid content for tests to load as it is or to damage.
import { zipSync } from 'fflate'
import { PNG } from 'pngjs'
import {
    bytesResource,
    type Assets,
    type EngineEntry,
    type LevelEntry,
    type Resource,
} from './catalog.ts'
import { encodeJson } from './formats/json.ts'

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text)

export const json = (label: string, value: unknown): Resource =>
    bytesResource(label, encodeJson(value))

export const png = (width = 4, height = 2): Uint8Array =>
    new Uint8Array(PNG.sync.write(new PNG({ width, height })))

/** Eight-bit mono silence at 1,000 samples a second. */
export const wav = (seconds: number): Uint8Array => {
    const bytes = new Uint8Array(44 + seconds * 1000).fill(128)
    bytes.set(utf8('RIFF....WAVEfmt ....................data'))
    const fields = {
        4: bytes.length - 8,
        16: 16,
        20: 0x10001,
        24: 1000,
        28: 1000,
        32: 0x80001,
        40: seconds * 1000,
    }
    for (const [at, value] of Object.entries(fields))
        new DataView(bytes.buffer).setUint32(Number(at), value, true)
    return bytes
}

export const playData = (archetype = 'Note'): Record<string, unknown> => ({
    skin: { sprites: [{ name: '#LANE', id: 0 }] },
    effect: { clips: [] },
    particle: { effects: [] },
    buckets: [],
    archetypes: [
        {
            name: archetype,
            hasInput: true,
            imports: [{ name: '#BEAT', index: 0 }],
            exports: [],
            touch: { index: 1 },
        },
    ],
    nodes: [{ value: 2 }, { func: 'Abs', args: [0] }],
})

export const configuration: Record<string, unknown> = {
    options: [{ name: '#SPEED', type: 'slider', def: 1, min: 0.5, max: 2, step: 0.05 }],
    ui: { primaryMetric: 'arcade', secondaryMetric: 'life' },
}

export const levelData = (archetype = 'Note', beat = 1): Record<string, unknown> => ({
    bgmOffset: 0.5,
    entities: [{ name: 'é', archetype, data: [{ name: '#BEAT', value: beat }] }],
})

export const sampleAssets = (name = 'plain'): Required<Assets> => {
    const [entry, size] = [
        { name, title: name },
        { width: 4, height: 2, interpolation: true },
    ]
    const image = bytesResource('image', png())
    const sprite = { x: 0, y: 0, w: 1, h: 1 }
    const spark = {
        sprite: 0,
        color: '#fff',
        start: 0,
        duration: 1,
        x: { from: { c: 1 }, ease: 'inQuad' },
    }
    const effects = [{ name: 'burst', groups: [{ count: 2, particles: [spark] }] }]
    return {
        skin: {
            ...entry,
            data: json('skin', { ...size, sprites: [{ name: '#LANE', ...sprite }] }),
            texture: image,
        },
        particle: {
            ...entry,
            data: json('particle', { ...size, sprites: [sprite], effects }),
            texture: image,
        },
        effect: {
            ...entry,
            data: json('effect', { clips: [{ name: '#PERFECT', filename: '0' }] }),
            audio: bytesResource('clips', zipSync({ 0: wav(1) }, { mtime: new Date(2000, 0) })),
        },
        background: {
            ...entry,
            data: json('background', { fit: 'cover', color: '#000' }),
            configuration: json('background configuration', { blur: 0, mask: '#0008' }),
            image,
        },
    }
}

export const sampleEngine = (files: Partial<EngineEntry['files']> = {}): EngineEntry => ({
    name: 'tiny',
    title: 'Tiny',
    ...sampleAssets(),
    files: {
        configuration: json('configuration', configuration),
        play: json('play', playData()),
        ...files,
    },
})

export const sampleLevel = (parts: Partial<LevelEntry> = {}): LevelEntry => ({
    name: 'song',
    title: 'Song',
    engine: sampleEngine(),
    data: json('level', levelData()),
    music: bytesResource('music', wav(2)),
    ...parts,
})
