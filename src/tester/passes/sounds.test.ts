import { afterEach, describe, expect, test, vi } from 'vitest'
import { HoldTail } from '../../../levels/starlane/play/hold-tail.ts'
import { Flick } from '../../../levels/starlane/play/notes.ts'
import { Effects } from '../../../levels/starlane/shared/resources.ts'
import { beat, judgeTap, tapLevel, watchInput, when } from '../engines.fixture.ts'
import { alter, foundBy, playsOf, starlanePlays } from './modes.fixture.ts'
import { soundsPass } from './sounds.ts'

afterEach(() => vi.restoreAllMocks())

const [isOn, isAuto] = [
    ['Get', 2002, 0],
    ['Get', 2002, 1],
]
const options = [
    { name: '#EFFECT', type: 'toggle', def: 1 },
    { name: '#EFFECT_AUTO', type: 'toggle', def: 0 },
]
const onTime = ['PlayScheduled', 0, beat, 0]

const sound = {
    onHit: when(['And', isOn, ['Not', isAuto]], ['Play', 0, 0]),
    automatic: when(['And', isOn, isAuto], onTime),
    watched: when(isOn, onTime),
}

const foundWith = (changes) => {
    const { onHit, automatic, watched } = { ...sound, ...changes }
    const level = tapLevel({
        options,
        beats: [1, 1.5, 2, 2.5, 3],
        note: {
            preprocess: ['Execute', ['Set', 4005, 1, 0.15], automatic],
            touch: judgeTap({ sound: onHit }),
        },
        watchNote: { preprocess: watchInput({ sound: watched }) },
    })
    return foundBy(soundsPass, playsOf(level))
}

describe('the options for sounds', () => {
    test('an engine that honours both has no finding', async () => {
        expect(await foundWith({})).toEqual([])
    })

    test.each([
        [
            'no automatic sound',
            { automatic: 0 },
            'sound-mismatch',
            'play',
            'but not in play with #EFFECT_AUTO on',
        ],
        [
            'another automatic clip',
            { automatic: when(['And', isOn, isAuto], ['PlayScheduled', 1, beat, 0]) },
            'sound-mismatch',
            'play',
            'but "second" does in play with #EFFECT_AUTO on',
        ],
        [
            'an early automatic sound',
            {
                automatic: when(
                    ['And', isOn, isAuto],
                    ['PlayScheduled', 0, ['Subtract', beat, 0.2], 0],
                ),
            },
            'sound-mismatch',
            'play',
            '200 ms sooner',
        ],
        [
            'a hit that sounds on top of the automatic sound',
            { onHit: when(isOn, ['Play', 0, 0]) },
            'sound-mismatch',
            'play',
            'and is played again when the note is hit',
        ],
        [
            'an autoplay that automatic sounds silence',
            { watched: when(['And', isOn, ['Not', isAuto]], onTime) },
            'sound-mismatch',
            'watch',
            'but not in autoplay with #EFFECT_AUTO on',
        ],
        [
            'a hit that sounds when off',
            { onHit: when(['Not', isAuto], ['Play', 0, 0]) },
            'sound-when-off',
            'play',
            'in play, although #EFFECT is off',
        ],
        [
            'automatic sounds when off',
            { automatic: when(isAuto, onTime) },
            'sound-when-off',
            'play',
            'in play with #EFFECT_AUTO on, although',
        ],
        [
            'a watch that sounds when off',
            { watched: onTime },
            'sound-when-off',
            'watch',
            'in autoplay, although #EFFECT is off',
        ],
        [
            'no sound at all',
            { onHit: 0, automatic: 0, watched: 0 },
            'silent-note',
            'play',
            'in 5 of 5 hits; the engine declares "first", "second", which',
        ],
    ])('%s is found', async (_, changes, code, mode, message) => {
        const found = await foundWith(changes)
        expect(found[0]).toMatchObject({
            archetype: 'Note',
            mode,
            message: expect.stringContaining(message),
        })
        expect([...new Set(found.map((each) => each.code))]).toEqual([code])
    })
})

describe('an engine with holds', () => {
    const muted = (_entity, original) => {
        const play = vi.spyOn(Object.getPrototypeOf(Effects.hold), 'play').mockReturnValue()
        original()
        play.mockRestore()
    }

    test('may end a hold in silence', async () => {
        alter(HoldTail, 'touch', muted)
        expect(await foundBy(soundsPass, starlanePlays())).toEqual([])
    })

    test('may not have one silent kind of tap', async () => {
        alter(Flick, 'touch', muted)
        expect(await foundBy(soundsPass, starlanePlays())).toMatchObject([
            { code: 'silent-note', archetype: 'Flick', count: 4 },
        ])
    })

    test('may not keep a loop until a dropped hold has passed', async () => {
        alter(HoldTail, 'letGo', () => {})
        alter(HoldTail, 'terminate', (tail) => [tail.sound.stop(), tail.sparks.destroy()])
        expect(await foundBy(soundsPass, starlanePlays())).toMatchObject([
            {
                code: 'loop-leak',
                archetype: 'HoldTail',
                message: expect.stringContaining('"#HOLD" goes on when a hold is dropped'),
            },
        ])
    })
})
