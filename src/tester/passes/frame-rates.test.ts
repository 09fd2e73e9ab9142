import { expect, test } from 'vitest'
import { beat, despawn, judgeTap, tapLevel, time, when } from '../engines.fixture.ts'
import { findingsIn, manyBeats } from './findings.fixture.ts'

const messages = async (touch) => {
    const found = await findingsIn(tapLevel({ beats: manyBeats, note: { touch } }), ['frame-rates'])
    return found.map(({ message }) => message)
}

test("taps that are judged by the frame's time differ once they are mistimed", async () => {
    expect(await messages(judgeTap({ at: time }))).toEqual([
        expect.stringMatching(/^the same mistimed taps give .+ at 30 fps, .+ at 120 fps$/),
    ])
    expect(await messages(judgeTap())).toEqual([])
})

test("flicks that are judged by a frame's movement differ once they are weak", async () => {
    const isNear = ['Less', ['Abs', ['Subtract', time, beat]], 0.15]
    const flickedBy = (amount, least) =>
        when(['And', isNear, ['Greater', ['Abs', amount], least]], ['Set', 4005, 0, 1], despawn)
    const [dy, vy] = [10, 12].map((cell) => ['Get', 1002, cell])
    expect(await messages(flickedBy(dy, 0.012))).toEqual([
        'the same weak flicks give perfect at 30 fps, miss at 120 fps',
    ])
    expect(await messages(flickedBy(vy, 1))).toEqual([])
})
