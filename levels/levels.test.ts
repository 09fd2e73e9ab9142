import { PNG } from 'pngjs'
import { describe, expect, test } from 'vitest'
import { openSources } from '../src/node/sources.ts'
import { loadLevel } from '../src/content/load.ts'
import { levelEntryOf } from '../src/content/project/project.ts'
import { runHeadless } from '../src/tester/headless.ts'
import { backendFor } from '../src/vm/backend.ts'
import { readChart } from './chart/read-chart.ts'
import { npmEngineLevels } from './index.ts'
import { arrange } from './music/arrange.ts'
import { renderSong } from './music/render.ts'
import { sampleRate } from './music/signal.ts'
import { secondsAt, temposOf } from './music/song.ts'
import { readSteps } from './music/steps.ts'
import { perfectTouches } from './perfect-touches.ts'
import { eventHorizon } from './songs/event-horizon.ts'
import { firstLight } from './songs/first-light.ts'
import { neonHarbour } from './songs/neon-harbour.ts'
import { paperLanterns } from './songs/paper-lanterns.ts'
import { slipstream } from './songs/slipstream.ts'

describe.each(npmEngineLevels)('$name', (declared) => {
    test('has every kind of note that its engine judges, and reaches All Perfect', async () => {
        const { catalog, defaults } = await openSources([
            `node_modules/sonolus-${declared.engine}-engine/dist`,
        ])
        const entry = levelEntryOf({ ...declared, music: undefined }, catalog.engines[0], 'test')
        const level = await loadLevel(entry, { defaults })
        const script = perfectTouches(declared.name)
        const { report } = await runHeadless('play', level, {
            backend: backendFor(level.engine),
            script,
        })
        expect(report.result.grade).toBe('allPerfect')
        const kinds = level.engine.play.archetypes.filter(({ hasInput }) => hasInput)
        expect(new Set(report.notes.map(({ archetype }) => archetype))).toEqual(
            new Set(kinds.map(({ name }) => name)),
        )
    })

    test('has a cover that decodes', () =>
        expect(PNG.sync.read(Buffer.from(declared.cover()))).toMatchObject({
            width: 384,
            height: 384,
        }))
})

describe.each(Object.entries({ paperLanterns, neonHarbour, firstLight, slipstream, eventHorizon }))(
    '%s',
    (_, song) => {
        const chart = readChart(song)
        const gestures = chart.gestures.filter(({ isGuide }) => !isGuide)
        const spans = gestures.map(({ points }) => ({
            from: points[0].beat,
            to: points.at(-1).beat,
            lane: points[0].lane,
        }))

        test('has a minute of notes, each on a sound of the tune or the drums', () => {
            expect(
                secondsAt(chart.tempos, spans.at(-1).from) - secondsAt(chart.tempos, spans[0].from),
            ).toBeGreaterThan(60)
            const leading = arrange(song).filter(({ instrument }) =>
                [song.lead, 'kick', 'snare'].includes(instrument),
            )
            const beats = new Set(leading.map(({ beat }) => beat))
            expect(spans.filter(({ from }) => !beats.has(from))).toEqual([])
        })

        test('never needs a third finger, or two on one key', () => {
            const crowded = spans.filter(({ from: beat }) => {
                const lanes = spans
                    .filter(({ from, to }) => from <= beat && beat <= to)
                    .map(({ lane }) => lane)
                return lanes.length > 2 || lanes[0] === lanes[1]
            })
            expect(crowded).toEqual([])
        })
    },
)

test('music is the same each time, does not clip, and strikes on the beat across a tempo change', () => {
    const sections = [
        { groove: 'pulse', chords: 'C' },
        { groove: 'pulse', chords: 'G', bpm: 90 },
    ]
    const song = { bpm: 120, lead: 'bell', sections }
    const wav = renderSong(song)
    expect(Buffer.from(renderSong(song)).equals(wav)).toBe(true)
    const samples = new Int16Array(wav.buffer, 44)
    expect(
        samples.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0) / 32_767,
    ).toBeCloseTo(0.85)

    // Of the difference between samples, since the slow swing of the bass would blur an onset.
    const energy = (from) => {
        const at = 2 * Math.round(from * sampleRate)
        return samples
            .subarray(at, at + sampleRate / 50)
            .reduce((sum, value, i) => sum + (value - samples[at + i - 2]) ** 2, 0)
    }
    const strikes = [0.5, 1, 2 + 2 / 3, 2 + 4 / 3]
    expect([1, 2, 5, 6].map((beat) => secondsAt(temposOf(song), beat))).toEqual(
        strikes.map((at) => expect.closeTo(at, 6)),
    )
    for (const at of strikes) {
        const rise = (ms) => energy(at + ms / 1000) - energy(at + ms / 1000 - 0.01)
        const offsets = Array.from({ length: 201 }, (_, i) => i - 100)
        expect(Math.abs(offsets.toSorted((a, b) => rise(b) - rise(a))[0])).toBeLessThanOrEqual(3)
    }
})

test('the tokens of a bar divide it equally', () =>
    expect(readSteps('a - . b | c', 8)).toEqual([
        { token: 'a', beat: 8, beats: 2 },
        { token: 'b', beat: 11, beats: 1 },
        { token: 'c', beat: 12, beats: 4 },
    ]))
