import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bestdoriToLevelData } from 'sonolus-bandori-engine'
import { uscToLevelData } from 'sonolus-pjsekai-engine'
import { sampleRate } from '../levels/music/signal.ts'
import { encodeWav } from '../levels/music/wav.ts'
import { bytesResource, type EngineEntry, type LevelEntry } from '../src/content/catalog.ts'
import { writeCollection } from '../src/content/sources/collection.ts'
import { encodeJson } from '../src/content/formats/json.ts'
import { type LevelSketch, sketchLevel } from '../src/vm/engine.fixture.ts'
import type { TouchScript } from '../src/replay/touch-script.ts'

export type Upload = { name: string; mimeType: string; buffer: Buffer }

export const upload = (name: string, bytes: Uint8Array | string): Upload => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(bytes),
})

export const collection = async (...levels: LevelEntry[]): Promise<Upload> =>
    upload('levels.scp', await writeCollection({ levels }))

export const engineFolder = (name: string): string =>
    join(import.meta.dirname, `../node_modules/sonolus-${name}-engine/dist`)

const npmEngine = (name: string): EngineEntry => {
    const file = (part: string) =>
        bytesResource(part, readFileSync(join(engineFolder(name), `Engine${part}`)))
    const files = {
        configuration: file('Configuration'),
        play: file('PlayData'),
        watch: file('WatchData'),
        preview: file('PreviewData'),
        tutorial: file('TutorialData'),
    }
    return { name, title: name, files }
}

export const tone = (seconds: number): Uint8Array =>
    encodeWav(
        [Float32Array.from({ length: seconds * sampleRate }, (_, i) => Math.sin(i / 20))],
        0.1,
    )

const json = (label: string, value: unknown) => bytesResource(label, encodeJson(value))

/** At 60 BPM, so that beats are seconds: four taps, two at once, a hold and a flick. */
export const etudeData = bestdoriToLevelData([
    { type: 'BPM', beat: 0, bpm: 60 },
    ...[1, 2, 3, 4].map((beat) => ({ type: 'Single' as const, beat, lane: 3 })),
    { type: 'Single', beat: 5, lane: 1 },
    { type: 'Single', beat: 5, lane: 5 },
    {
        type: 'Slide',
        connections: [
            { beat: 6, lane: 2 },
            { beat: 7, lane: 2 },
        ],
    },
    { type: 'Single', beat: 8, lane: 4, flick: true },
])

export const etude: LevelEntry = {
    name: 'etude',
    title: 'Etude',
    subtitle: 'The tests',
    rating: 3,
    engine: npmEngine('bandori'),
    data: json('etude', etudeData),
    music: bytesResource('etude.wav', () => tone(9)),
}

const press = (lane: number, from: number, to = from + 0.03, rise = 0) => {
    const x = (lane - 3) * 0.4063
    return {
        points: [
            { t: from, x, y: -0.64 },
            { t: to, x, y: -0.64 + rise },
        ],
    }
}

/** The engine's windows are 50, 100 and 150 ms. The fourth tap is left out. */
export const etudeTouches: Pick<TouchScript, 'touches'> = {
    touches: [
        press(3, 1),
        press(3, 2.07),
        press(3, 2.88),
        press(1, 5),
        press(5, 5),
        press(2, 6, 7),
        press(4, 8, 8.05, 0.35),
    ],
}
export const etudeCounts = { Perfect: '6', Great: '1', Good: '1', Miss: '1' }

/** Twelve taps, one each half second, and touches that are all late by the same time. */
export const steady: LevelEntry = {
    ...etude,
    name: 'steady',
    title: 'Steady',
    rating: 1,
    data: json(
        'steady',
        bestdoriToLevelData([
            { type: 'BPM', beat: 0, bpm: 120 },
            ...Array.from({ length: 12 }, (_, i) => ({
                type: 'Single' as const,
                beat: i + 2,
                lane: 3,
            })),
        ]),
    ),
}
export const steadyTouches = (late: number): Pick<TouchScript, 'touches'> => ({
    touches: Array.from({ length: 12 }, (_, i) => press(3, 1 + i / 2 + late)),
})

/** Trace notes ask only for a finger to be there: two on the left, two on the right, one between. */
export const traces: LevelEntry = {
    name: 'traces',
    title: 'Traces',
    engine: npmEngine('pjsekai'),
    music: bytesResource('traces.wav', () => tone(4)),
    data: json(
        'traces',
        uscToLevelData({
            offset: 0,
            objects: [
                { type: 'bpm', beat: 0, bpm: 60 },
                ...[
                    [2, -5],
                    [2, 5],
                    [2.5, 0],
                    [3, -5],
                    [3, 5],
                ].map(([beat, lane]) => ({
                    type: 'single' as const,
                    beat: beat!,
                    lane: lane!,
                    size: 1,
                    critical: false,
                    trace: true,
                })),
            ],
        }),
    ),
}

/** A level on a tiny engine of its own. */
export const sketched = (name: string, sketch: LevelSketch): LevelEntry => {
    const { engine, data } = sketchLevel(sketch)
    const files = {
        configuration: json('EngineConfiguration', engine.configuration),
        play: json('EnginePlayData', engine.play),
        watch: engine.watch && json('EngineWatchData', engine.watch),
    }
    return { name, title: name, engine: { name, title: name, files }, data: json(name, data) }
}
