import { expect, test } from 'vitest'
import * as v from 'valibot'
import { Driver } from '../driver/driver.ts'
import { createTouchPool } from '../input/touch-pool.ts'
import { playSketch } from '../vm/evaluate.fixture.ts'
import { inputLogSchema, loggedFrames, logToScript } from './input-log.ts'
import { Recorder } from './recorder.ts'
import { scriptReader } from './touch-script.ts'

/** Rests, goes right at 8 units a second for a quarter of a frame, and rests again. */
const points = [
    { t: 0, x: 0, y: 0 },
    { t: 0.025, x: 0, y: 0 },
    { t: 0.03, x: 0.04, y: 0 },
    { t: 0.06, x: 0.04, y: 0 },
]
const framesOf = (fingersAt) =>
    [0, 0.02, 0.04, 0.06].map((time) => ({ time, fingers: structuredClone(fingersAt(time)) }))

/** The `vx` that an engine reads in each frame, and the log of that play as it is stored. */
const play = async (frames) => {
    const archetypes = [{ name: 'A', touch: ['DebugLog', ['Get', 1002, 11]] }]
    const session = await playSketch(
        'wasm',
        { play: { archetypes }, entities: ['A'] },
        { debug: true },
    )
    const recorder = new Recorder()
    const driver = new Driver(session, { observers: [recorder] })
    const speeds = [...frames].map(({ time, fingers }) => driver.step(time, fingers).logs[0])
    const { log } = recorder.replayOf(session)
    return { speeds, log: v.parse(inputLogSchema, JSON.parse(JSON.stringify(log))) }
}

test.each([
    [1, 2],
    [2, 8],
])('a short flick in a version %i script reads %i, and so does its log', async (version, speed) => {
    const { speeds, log } = await play(framesOf(scriptReader({ version, touches: [{ points }] })))
    expect(speeds).toEqual([0, 0, speed, 0])
    expect(log.version).toBe(version)
    expect((await play(loggedFrames(log))).speeds).toEqual(speeds)
    expect((await play(framesOf(scriptReader(logToScript(log))))).speeds).toEqual(speeds)
})

test('a live flick keeps its speed in the log, and in the script made from that', async () => {
    const pool = createTouchPool()
    const touch = pool.land(points[0])
    for (const point of points.slice(1)) touch.move(point)
    const { speeds, log } = await play(framesOf(pool.fingersAt))
    expect(speeds).toEqual([0, 0, 8, 0])
    expect((await play(loggedFrames(log))).speeds).toEqual(speeds)
    expect((await play(framesOf(scriptReader(logToScript(log))))).speeds).toEqual(speeds)
})

test('a version 2 log without its velocities is refused', async () => {
    const { log } = await play(framesOf(scriptReader({ version: 2, touches: [{ points }] })))
    expect(v.is(inputLogSchema, { ...log, velocities: log.velocities.slice(2) })).toBe(false)
})

test('a finger that jumps and then creeps stays put until the jump, in the script of its log', async () => {
    const jump = [
        { t: 0, x: 0, y: 0 },
        { t: 0.05, x: 0, y: 0 },
        { t: 0.05, x: 0.5, y: 0 },
        { t: 1, x: 0.6, y: 0 },
    ]
    const frames = framesOf(scriptReader({ version: 2, touches: [{ points: jump }] }))
    const { log } = await play(frames)
    const placesOf = (each) => each.map(({ fingers }) => fingers[0].x)
    expect(placesOf(framesOf(scriptReader(logToScript(log))))).toEqual(placesOf(frames))
})
