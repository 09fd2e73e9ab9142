import { expect, test } from 'vitest'
import { createBlockCorrection, createSmoothClock } from './smooth-clock.ts'

const feed = (clock, from, to, offset) => {
    for (let page = from; page < to; page += 1 / 60) clock.observe(page, page + offset)
}

test('ignores a stray reading', () => {
    const clock = createSmoothClock()
    feed(clock, 0, 1, 5)
    clock.observe(1, 6.2)
    expect(clock.audioTimeAt(1)).toBeCloseTo(6, 9)
})

test.each([0.2, -0.2])('snaps to audio that really jumped by %f s', (jump) => {
    const clock = createSmoothClock()
    feed(clock, 0, 1, 5)
    feed(clock, 1, 1.06, 5 + jump)
    expect(clock.audioTimeAt(2)).toBeCloseTo(7 + jump, 9)
})

test.each([128 / 48_000, 0.01, 1024 / 44_100])('learns a block of %f s', (block) => {
    const centre = createBlockCorrection()
    const blocky = (time) => Math.floor(time / block) * block
    for (let frame = 0; frame < 20; frame++) centre(blocky(frame / 60))
    expect(centre(blocky(20 / 60)) - blocky(20 / 60)).toBeCloseTo(block / 2, 9)
})
