import { expect, test } from 'vitest'
import { judgeTap, setScore, setWindows, tapLevel, when } from '../engines.fixture.ts'
import { findingsIn, manyBeats } from '../passes/findings.fixture.ts'

const messages = async (variation, pass, code) =>
    (await findingsIn(tapLevel(variation), [pass], code)).map(({ message }) => message)

test('All Perfect must score the maximum', async () => {
    expect(
        await messages({ stage: { preprocess: setWindows() } }, 'bot', 'score-not-full'),
    ).toEqual([expect.stringMatching(/^All Perfect scores 0 of 1,000,000/)])
    expect(await messages({}, 'bot', 'score-not-full')).toEqual([])
})

test('an accuracy in milliseconds is found', async () => {
    const inMilliseconds = when(['Get', 4004, 0], ['SetMultiply', 4005, 1, 1000])
    const faulty = { beats: manyBeats, note: { touch: ['Execute', judgeTap(), inMilliseconds] } }
    expect(await messages(faulty, 'human', 'score-not-full')).toEqual([
        expect.stringContaining('is read as seconds'),
    ])
})

test.each(['untouched', 'random'])('a Miss must cost accuracy, as %s shows', async (pass) => {
    const beats = Array.from({ length: 100 }, (_, i) => 1 + i / 12)
    expect(await messages({ beats, note: { preprocess: 0 } }, pass, 'free-miss')).toEqual([
        expect.stringContaining('a Miss has an accuracy of 0'),
    ])
    expect(await messages({ beats }, pass, 'free-miss')).toEqual([])
})

test('Misses must cost life if the HUD shows life', async () => {
    // The secondary metric is life. Its bar is row 6 of Runtime UI, and alpha is cell 7 of 10.
    const showLife = ['Set', 1006, 67, 1]
    const noteLosesLife = ['Set', 5000, 4 + 3, -10]
    const stage = (...more) => ({ stage: { preprocess: ['Execute', setScore(), ...more] } })
    expect(await messages(stage(showLife), 'untouched', 'free-miss')).toEqual([
        'the HUD shows life, and missing all of 4 notes takes none',
    ])
    expect(await messages(stage(showLife, noteLosesLife), 'untouched', 'free-miss')).toEqual([])
    expect(await messages(stage(), 'untouched', 'free-miss')).toEqual([])
})

test('a bucket that is not declared is named as that, and not as a mismatch', async () => {
    const level = tapLevel()
    level.engine.play.buckets = []
    const found = await findingsIn(level, ['bot', 'watch'])
    expect(found.map(({ message }) => message)).toContain(
        'the note writes bucket 0, and play mode declares none',
    )
    expect(found.filter(({ code }) => code === 'watch-mismatch')).toEqual([])
})
