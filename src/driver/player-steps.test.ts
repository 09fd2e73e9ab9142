import { expect, test } from 'vitest'
import { backendFor } from '../vm/backend.ts'
import { sketchLevel } from '../vm/engine.fixture.ts'
import { startDriver } from './driver.ts'

const level = sketchLevel({ play: { archetypes: [{ name: 'A' }] }, entities: ['A'] })

const driverAt = async (time, observers = []) => {
    const driver = await startDriver('play', level, {
        backend: backendFor(level.engine),
        observers,
    })
    driver.step(time)
    return driver
}

test('an uneven frame stays whole, and a clock that stands still makes none', async () => {
    const driver = await driverAt(1)
    expect(driver.displayTimesTo(1.018)).toEqual([1.018])
    expect(driver.displayTimesTo(1)).toEqual([])
})

test('a stall is cut into steps of at most a sixtieth of a second', async () => {
    const times = (await driverAt(1)).displayTimesTo(1.26)
    expect(times).toHaveLength(16)
    expect(times.at(-1)).toBe(1.26)
    times.forEach((time, i) => expect(time - (times[i - 1] ?? 1)).toBeLessThanOrEqual(1 / 60))
})

test('a script gets the frames of a headless run', async () => {
    const driver = await driverAt(-121 / 60)
    expect(driver.gridTimesTo(-1.96)).toEqual([-2, -119 / 60, -118 / 60])
    expect(driver.gridTimesTo(-3)).toEqual([])
})

test('a restart goes to the first frame or to that of a practice, and tells the observers', async () => {
    let starts = 0
    const driver = await driverAt(5, [{ onStart: () => starts++ }])
    driver.restart(1.51)
    expect(driver.step()).toMatchObject({ time: 1.5, skipped: true })
    driver.restart()
    expect(driver.step()).toMatchObject({ time: -2, skipped: true })
    expect(starts).toBe(3)
})
