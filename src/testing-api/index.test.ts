import { describe, expect, test } from 'vitest'
import { loadLevel, startPlay, startPreview, startTutorial, startWatch } from './index.ts'

const bandori = 'node_modules/sonolus-bandori-engine/dist'
const note = (archetype, name, beat, data = {}) => ({
    archetype,
    name,
    data: { '#BEAT': beat, lane: 0, ...data },
})
const link = { first: 'head', prev: 'head' }

// At 60 BPM a beat is a second. Lane 0 meets the line at (0, -0.64).
const level = await loadLevel(bandori, {
    data: [
        { archetype: 'Initialization' },
        { archetype: 'Stage' },
        { archetype: '#BPM_CHANGE', data: { '#BEAT': 0, '#BPM': 60 } },
        note('TapNote', 'tap', 1),
        note('FlickNote', 'flick', 2),
        note('SlideStartNote', 'head', 3),
        note('SlideEndNote', 'tail', 4, { lane: 2, ...link }),
        {
            archetype: 'StraightSlideConnector',
            data: { ...link, start: 'head', end: 'tail', head: 'head', tail: 'tail' },
        },
    ],
})
const lane = { x: 0, y: -0.64 }

describe('a compiled engine', () => {
    test('gives the warnings of loading among its diagnostics', async () => {
        const data = [
            { archetype: 'Initialization' },
            { archetype: '#BPM_CHANGE', data: { '#BEAT': 0, '#BPM': 60 } },
            note('TapNote', 'tap', 1, { lane: null }),
        ]
        const play = await startPlay(await loadLevel(bandori, { data }))
        expect(play.diagnostics).toMatchObject([{ code: 'null-value', severity: 'warning' }])
    })

    test('runs on the back end that is named, and refuses an unknown one', async () => {
        const play = await startPlay(level, { backend: 'interpreter' })
        play.tap({ at: 1.07, ...lane })
        play.runTo(1.5)
        expect(play.judgments).toEqual(['great'])
        await expect(startPlay(level, { backend: 'native' })).rejects.toThrow(
            '`backend` should be wasm or interpreter, not "native"',
        )
    })

    test('judges a tap, a flick and a slide', async () => {
        const play = await startPlay(level)
        play.tap({ at: 1.07, ...lane })
        play.flick({ at: 2, ...lane })
        play.hold({ at: 3, until: 4, ...lane, to: { x: 0.81, y: -0.64 } })
        play.runToEnd()
        expect(play.judgments).toEqual(['great', 'perfect', 'perfect', 'perfect'])
        expect(play.notes[0].accuracy).toBeCloseTo(0.07, 5)
        expect(play.result).toMatchObject({ grade: 'fullCombo', combo: 4 })

        const watch = await startWatch(play)
        watch.runToEnd()
        expect(watch.result).toEqual(play.result)
        watch.seek(1.5)
        expect(watch.judgments).toEqual(['great'])
    })

    test('a tap is no flick, and a hold that stays put misses its end', async () => {
        const play = await startPlay(level)
        play.tap({ at: 2, ...lane })
        play.hold({ at: 3, until: 4, ...lane })
        play.runToEnd()
        expect(play.judgments).toEqual(['miss', 'miss', 'perfect', 'miss'])
    })

    test('a finger that is down keeps its note when more touches are queued', async () => {
        const play = await startPlay(level)
        play.tap({ at: 1, ...lane })
        play.hold({ at: 3, until: 4, ...lane, to: { x: 0.81, y: -0.64 } })
        play.runTo(3.5)
        play.tap({ at: 3.6, x: -1, y: -0.64 })
        play.runToEnd()
        expect(play.judgments.slice(2)).toEqual(['perfect', 'perfect'])
    })

    test('shows draws, sounds, particles and named data', async () => {
        const play = await startPlay(level)
        play.tap({ at: 1, ...lane })
        expect(play.entity('tap').state).toBe('waiting')
        play.runTo(0.9)
        expect(play.time).toBe(0.9)
        expect(play.draws.filter(({ entity }) => entity === 3)).toMatchObject([
            { archetype: 'TapNote', sprite: '#NOTE_HEAD_CYAN', x: 0 },
        ])
        expect(play.entity('tap').state).toBe('active')
        expect(play.entity('tail')).toMatchObject({
            index: 6,
            data: { '#BEAT': 4, lane: 2, prev: 5 },
        })
        expect(play.sounds).toEqual([])

        play.runTo(1.1)
        expect(play.entities('TapNote')).toMatchObject([{ name: 'tap', state: 'despawned' }])
        expect(play.sounds).toEqual([{ clip: '#PERFECT', time: 1, looped: false }])
        expect(play.particles.map(({ effect }) => effect)).toContain('#NOTE_CIRCULAR_TAP_CYAN')
        expect(play.diagnostics).toEqual([])
    })

    test('takes options by name, and another frame rate', async () => {
        const play = await startPlay(level, { fps: 10, options: { '#SPEED': 2, '#MIRROR': true } })
        play.tap({ at: 0.5, ...lane })
        play.runTo(0.55)
        expect(play.time).toBe(0.5)
        expect(play.entity('tail').data.lane).toBe(-2)
        expect(play.judgments).toEqual(['perfect'])
    })

    test('has a preview and a tutorial', async () => {
        expect(
            (await startPreview(level)).draws.filter(({ archetype }) => archetype === 'TapNote'),
        ).toHaveLength(1)
        const tutorial = await startTutorial(level)
        const spritesNow = () => (tutorial.step(30), tutorial.draws.map(({ sprite }) => sprite))
        const first = spritesNow()
        tutorial.next()
        expect(spritesNow()).not.toEqual(first)
        tutorial.previous()
        expect(spritesNow()).toEqual(first)
    })

    test('says what is wrong with a call', async () => {
        const play = await startPlay(level)
        play.runTo(2)
        expect(() => play.tap({ at: 1, ...lane })).toThrow(
            'lands at 1 s, but the play is at 2.000 s',
        )
        expect(() => play.hold({ at: 4, until: 3, ...lane })).toThrow('must not go back in time')
        expect(() => play.runTo(1)).toThrow('Cannot run back')
        expect(() => play.entity('nobody')).toThrow('no entity "nobody"')
        expect(() => play.entities('Tap')).toThrow('It has: Initialization')
        await expect(startPlay(level, { options: { sped: 1 } })).rejects.toThrow('no option "sped"')
        await expect(startPlay(level, { fps: 0 })).rejects.toThrow(
            '`fps` should be a number from 1',
        )
        await expect(startPlay(loadLevel(bandori).catch(() => {}))).rejects.toThrow(
            'await loadLevel',
        )
    })
})

test("a TypeScript engine's fields are read by name, and the bot plays it", async () => {
    const play = await startPlay(await loadLevel('src/testing-api/one-lane.fixture.ts'))
    expect(await play.useBot()).toEqual([])
    play.runTo(0.5)
    expect(play.entity(2).fields).toEqual({ beat: 2, time: 1, framesSeen: 31 })
    play.runToEnd()
    expect(play.result.grade).toBe('allPerfect')
})
