import { expect, test } from 'vitest'
import { cutIntoSteps, cutOnGrid } from './frames.ts'

const steps = (cut, from, to, most = Infinity) => {
    const times = []
    cut(from, to, (time) => times.push(time) < most)
    return times
}

test('an uneven frame stays whole, and a clock that stands still makes none', () => {
    expect(steps(cutIntoSteps, 1, 1.018)).toEqual([1.018])
    expect(steps(cutIntoSteps, 1, 1)).toEqual([])
})

test('a stall is cut into steps of at most a sixtieth of a second', () => {
    const times = steps(cutIntoSteps, 1, 1.26)
    expect(times).toHaveLength(16)
    expect(times.at(-1)).toBe(1.26)
    times.forEach((time, i) => expect(time - (times[i - 1] ?? 1)).toBeLessThanOrEqual(1 / 60))
})

test('a script gets the frames of a headless run', () => {
    expect(steps(cutOnGrid, -121 / 60, -1.96)).toEqual([-2, -119 / 60, -118 / 60])
})

test.each([cutIntoSteps, cutOnGrid])('stepping stops when asked to', (cut) => {
    expect(steps(cut, 0, 1, 3)).toHaveLength(3)
})
