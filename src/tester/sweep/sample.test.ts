import { expect, test } from 'vitest'
import { sampleOf } from './sample.ts'

const at = (archetype, time) => ({ archetype, stretch: { from: time - 0.5, to: time + 0.5 } })
const taps = Array.from({ length: 400 }, (_, i) => at('Tap', 1 + i / 4))
const whole = { from: 0, to: 100 }

test('a sample holds the start, each rare archetype, and little else', () => {
    const notes = [...taps, at('Flick', 60), at('Hold', 30), at('Hold', 60.5)]
    // Of its 24 notes, three are rare, five are taps beside the rare things, and 16 come first.
    expect(sampleOf(notes, [at('Line', 90)], whole)).toEqual([
        { from: 0.5, to: 5.25 },
        { from: 29.5, to: 30.5 },
        { from: 59.5, to: 61 },
        { from: 89.5, to: 90.5 },
    ])
})

test('a short level, or one with no notes, is run whole', () => {
    expect(sampleOf(taps.slice(0, 10), [], { from: 0, to: 3.5 })).toBeUndefined()
    expect(sampleOf([], [], whole)).toBeUndefined()
})
