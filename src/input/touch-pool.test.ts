import { expect, test } from 'vitest'
import { createTouchPool } from './touch-pool.ts'

test('a tap within one frame is listed once, with its own times', () => {
    const pool = createTouchPool()
    pool.land({ t: 1.003, x: 0.5, y: -0.6 }).lift(1.009)
    expect(pool.fingersAt(1)).toEqual([])
    expect(pool.fingersAt(1.016)).toEqual([
        {
            id: 1,
            st: 1.003,
            sx: 0.5,
            sy: -0.6,
            t: 1.009,
            x: 0.5,
            y: -0.6,
            ended: true,
            vx: 0,
            vy: 0,
        },
    ])
    expect(pool.fingersAt(1.032)).toEqual([])
})

test('events that piled up in a stall go to the frames they belong in', () => {
    const pool = createTouchPool()
    const touch = pool.land({ t: 0.05, x: 0, y: 0 })
    touch.move({ t: 0.15, x: 1, y: 0 })
    touch.move({ t: 0.18, x: 2, y: 0 })
    touch.lift(0.35)
    const frames = [0.1, 0.2, 0.3, 0.4].map((time) => pool.fingersAt(time)[0])
    expect(frames.map(({ t, x, ended }) => [t, x, ended])).toEqual([
        [0.05, 0, false],
        [0.18, 2, false],
        [0.3, 2, false],
        [0.35, 2, true],
    ])
})

test('an event that comes after its frame keeps its time', () => {
    const pool = createTouchPool()
    pool.fingersAt(2)
    pool.land({ t: 1.99, x: 0, y: 0 })
    expect(pool.fingersAt(2.016)[0]).toMatchObject({ st: 1.99, t: 1.99 })
})

test('ten fingers are numbered in order of landing, whatever the order of their events', () => {
    const pool = createTouchPool()
    for (let x = 10; x > 0; x--) pool.land({ t: x / 1000, x, y: 0 })
    const fingers = pool.fingersAt(0.016)
    expect(fingers).toHaveLength(10)
    fingers.forEach((finger, i) => expect(finger).toMatchObject({ id: i + 1, x: i + 1 }))
})

test('a hold can be picked up again after a pause, and one that is not ends', () => {
    const pool = createTouchPool()
    const held = [-1, 1].map((x) => pool.land({ t: 0, x, y: 0 }))
    pool.fingersAt(1)
    pool.allowRegrip()
    for (const touch of held) touch.lift(1)
    pool.land({ t: 1, x: 0, y: 0 }).lift(1)
    pool.land({ t: 1, x: 1.1, y: 0 })
    expect(pool.fingersAt(1.016)).toMatchObject([
        { id: 1, ended: true },
        { id: 2, x: 1.1, ended: false },
    ])
})

test('fingers from before a restart stay out of it', () => {
    const pool = createTouchPool()
    const old = pool.land({ t: 0, x: 0, y: 0 })
    pool.fingersAt(1)
    pool.clear()
    old.move({ t: -2, x: 1, y: 1 })
    pool.land({ t: -2, x: 5, y: 0 })
    expect(pool.fingersAt(-1.9)).toMatchObject([{ id: 1, x: 5 }])
})
