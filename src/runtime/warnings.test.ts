import { describe, expect, test } from 'vitest'
import { backendFor, backendNames } from '../vm/backend.ts'
import { sketchLevel } from '../vm/engine.fixture.ts'
import { evaluate, opaque } from '../vm/evaluate.fixture.ts'
import { startPlay } from './modes/play.ts'
import { startPreview } from './modes/preview.ts'
import { startWatch } from './modes/watch.ts'

const starts = { play: startPlay, watch: startWatch, preview: startPreview }
const bpmAt = (beat) => ({ archetype: '#BPM_CHANGE', data: { '#BEAT': beat, '#BPM': 120 } })

describe.each(backendNames)('on %s', (backend) => {
    const run = async (mode, callbacks) => {
        const archetypes = [{ name: 'A', despawnTime: 1, ...callbacks }]
        const level = sketchLevel({ [mode]: { archetypes }, entities: ['A'] })
        const session = await starts[mode](level, { backend: backendFor(level.engine, backend) })
        session.step?.(0, [])
        return { warnings: session.machine.warnings.list, frame: session.frame }
    }

    test.each([
        ['watch', 'initialize', ['Spawn', 0], /^Spawn is dropped: watch/],
        ['preview', 'render', ['Spawn', 0], /^Spawn is dropped: preview/],
        ['watch', 'preprocess', ['Play', 0, 0], /^a sound is dropped/],
        ['watch', 'initialize', ['PlayLooped', 0], /^a sound is dropped/],
        ['watch', 'initialize', ['StopLooped', 1], /^a sound is dropped/],
        ['play', 'preprocess', ['PlayScheduled', 0, NaN, 0], /time is NaN/],
        ['play', 'preprocess', ['PlayLoopedScheduled', 0, Infinity], /time is NaN/],
        ['play', 'preprocess', ['StopLoopedScheduled', 1, NaN], /time is NaN/],
        ['play', 'initialize', ['AddLifeScheduled', 1, 1], /only in preprocess/],
        ['play', 'preprocess', ['AddLifeScheduled', NaN, 1], /not finite/],
        ['watch', 'preprocess', ['StreamSet', 0, 0, 0], /^StreamSet/],
        ['play', 'initialize', ['ExportValue', 0, 1], /no such export/],
        ['play', 'initialize', ['Print', ...Array(14).fill(0)], /^Print/],
        ['play', 'initialize', ['Paint', ...Array(7).fill(0)], /^Paint/],
    ])('%s warns that %s cannot call %j', async (mode, callback, call, message) => {
        const { warnings, frame } = await run(mode, { [callback]: ['Execute', call, call] })
        expect(warnings).toMatchObject([
            {
                code: 'dropped-call',
                archetype: 'A',
                callback,
                count: 2,
                message: expect.stringMatching(message),
            },
        ])
        expect(frame.sounds).toEqual([])
    })

    test('a sound that watch mode schedules after preprocess plays, with a warning', async () => {
        const schedule = (time) => ['PlayScheduled', 0, time, 0]
        const { warnings, frame } = await run('watch', {
            preprocess: schedule(5),
            initialize: schedule(6),
        })
        expect(frame.sounds.map(({ time }) => time)).toEqual([5, 6])
        expect(warnings).toMatchObject([{ code: 'sound-after-preprocess', callback: 'initialize' }])
    })

    test.each([
        [['Min', NaN, 2], 2, true],
        [['Min', 2, NaN], 2, true],
        [['Max', NaN, -2], -2, true],
        [['Max', NaN, NaN], NaN, true],
        [['Sign', NaN], NaN, true],
        [['EaseInQuad', NaN], 1, true],
        [['EaseOutInElastic', NaN], 1, true],
        [['Clamp', NaN, 2, 3], 3, false],
        [['Min', Infinity, -Infinity], -Infinity, false],
    ])('%j is %d', async (expression, value, warns) => {
        const { values, session } = await evaluate(backend, [expression, opaque(expression)])
        expect(values).toEqual([value, value])
        expect(session.machine.warnings.list).toMatchObject(
            warns ? [{ code: 'nan-argument', count: 2 }] : [],
        )
    })

    test.each([
        [[bpmAt(0)], 3, []],
        [[bpmAt(4)], 3, [{ code: 'no-starting-bpm', callback: 'updateSequential' }]],
        [[], 6, [{ code: 'no-starting-bpm' }]],
    ])('with the BPM changes %j, beat 6 is at %d s', async (entities, time, warnings) => {
        const { values, session } = await evaluate(backend, [['BeatToTime', 6]], { entities })
        expect(values).toEqual([time])
        expect(session.machine.warnings.list).toMatchObject(warnings)
    })

    test.each([
        [['Set', 2005, 0, 0.5]],
        [['Set', 5000, 3, 0.5]],
        [['Set', 4007, 3, 0.5]],
        [['AddLifeScheduled', 0.5, 1]],
    ])('a fraction of life from %j gives a warning', async (preprocess) => {
        expect((await run('play', { preprocess })).warnings).toMatchObject([
            { code: 'fractional-life', message: expect.stringContaining('is 0.5;') },
        ])
    })
})
