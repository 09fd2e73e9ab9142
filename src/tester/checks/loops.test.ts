import { expect, test } from 'vitest'
import { interpreterBackend } from '../../vm/interpreter.ts'
import { beat, judgeTap, tapLevel, time, watchInput, when } from '../engines.fixture.ts'
import { runHeadless } from '../headless.ts'

const beats = [1, 3, 5, 7, 9, 11]
const script = {
    version: 2,
    touches: beats.map((t) => ({ points: [t, t + 0.1].map((each) => ({ t: each, x: 0, y: 0 })) })),
}

const glow = (size = 1) => ['SpawnParticleEffect', 0, 0, 0, 0, size, size, size, size, 0, 1, 1]
const hum = ['PlayLooped', 1]
const onHit = (sound) => ({ touch: judgeTap({ sound }) })
const onPress = (...body) => ({ touch: when(['Get', 1002, 1], ...body) })
const scheduled = (sound) => ({ preprocess: watchInput({ sound }) })
const humOnTime = ['PlayLoopedScheduled', 1, beat]
const [handle, keep] = [['Get', 4000, 0], (call) => ['Set', 4000, 0, call]]

const leaksOf = async (mode, variation) => {
    const options = { backend: interpreterBackend, script }
    const { found } = await runHeadless(mode, tapLevel({ beats, ...variation }), options)
    return found.filter(({ code }) => code === 'loop-leak')
}

test.each([
    [
        'an effect of a note',
        'play',
        { note: onHit(glow()) },
        'Note.touch',
        'particle effect "first"',
        5,
    ],
    ['a sound of a note', 'play', { note: onHit(hum) }, 'Note.touch', 'clip "second"', 5],
    [
        'one sound of the stage',
        'play',
        { stage: onPress(when(['Not', handle], keep(hum))) },
        'Stage.touch',
        'clip "second"',
        1,
    ],
    [
        'a scheduled sound',
        'watch',
        { watchNote: scheduled(humOnTime) },
        'Note.preprocess',
        'clip "second"',
        5,
    ],
    [
        'an effect in watch mode',
        'watch',
        { watchNote: { terminate: glow() } },
        'Note.terminate',
        'particle effect "first"',
        5,
    ],
])('%s that is never stopped leaks', async (_, mode, variation, site, what, count) => {
    const [archetype, callback] = site.split('.')
    const message = expect.stringContaining(`looped ${what} starts at 1.000 s and is never stopped`)
    expect(await leaksOf(mode, variation)).toMatchObject([{ archetype, callback, message, count }])
})

test.each([
    [
        'stopped when the finger lifts',
        'play',
        {
            stage: {
                touch: [
                    'Execute',
                    onPress(keep(hum)).touch,
                    when(['Get', 1002, 2], ['StopLooped', handle]),
                ],
            },
        },
    ],
    [
        'stopped by a schedule',
        'watch',
        { watchNote: scheduled(['StopLoopedScheduled', humOnTime, ['Add', beat, 9]]) },
    ],
    [
        'destroyed by its note',
        'watch',
        { watchNote: { initialize: keep(glow()), terminate: ['DestroyParticleEffect', handle] } },
    ],
    ['shrunk to nothing', 'play', { note: onHit(glow(0)) }],
    ['scenery', 'play', { stage: { initialize: ['Execute', glow(), hum] } }],
    [
        'scenery that comes later',
        'play',
        {
            stage: {
                updateSequential: when(
                    ['And', ['Greater', time, 2], ['Not', handle]],
                    keep(glow()),
                ),
            },
        },
    ],
])('a loop that is %s does not', async (_, mode, variation) => {
    expect(await leaksOf(mode, variation)).toEqual([])
})
