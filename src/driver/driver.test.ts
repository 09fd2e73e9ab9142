import { expect, test } from 'vitest'
import { backendFor } from '../vm/backend.ts'
import { tapLevel } from '../tester/engines.fixture.ts'
import { startDriver } from './driver.ts'

const level = tapLevel()
const start = (mode, setup) =>
    startDriver(mode, level, { backend: backendFor(level.engine), ...setup })

test('frames fall on the grid, also after one that does not', async () => {
    const times = []
    const driver = await start('play', {
        fps: 4,
        observers: [{ beforeFrame: (time) => times.push(time) }],
    })
    driver.runTo(-1.5)
    driver.step(-1.3)
    driver.step()
    expect(times).toEqual([-2, -1.75, -1.5, -1.3, -1.25])
})

test('observers nest round a frame, and hear of its callbacks', async () => {
    const events = []
    const observer = (name) => ({
        beforeFrame: () => events.push(`${name} before`),
        afterFrame: () => events.push(`${name} after`),
    })
    const afterCall = ({ callback, time }) => time !== undefined && events.push(callback.name)
    const driver = await start('tutorial', {
        observers: [observer('outer'), observer('inner'), { afterCall }],
    })
    driver.step()
    expect(events).toEqual(['outer before', 'inner before', 'update', 'inner after', 'outer after'])
})

test.each([
    ['play', 3],
    ['watch', 2.5],
])('%s ends with its last note, at %d s', async (mode, end) => {
    const ends = []
    const driver = await start(mode, {
        fps: 4,
        observers: [{ onEnd: ({ frame }) => ends.push(frame.time) }],
    })
    driver.runToEnd()
    expect(ends).toEqual([end])
})

test('outside its stretches a run takes long steps, and is back on the grid for each', async () => {
    const times = []
    const driver = await start('play', {
        fps: 8,
        stretches: [{ from: -0.75, to: -0.5 }],
        observers: [{ beforeFrame: (time) => times.push(time) }],
    })
    driver.runTo(0.7)
    expect(times).toEqual([-2, -1.5, -1, -0.75, -0.625, -0.5, -0.375, 0.125, 0.625])
})
