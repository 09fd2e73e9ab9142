import { afterEach, expect, test, vi } from 'vitest'
import { createAudioClock } from './clock.ts'

const howler = vi.hoisted(() => ({ usingWebAudio: true, ctx: undefined }))
vi.mock('howler', () => ({ Howler: howler, Howl: vi.fn() }))
afterEach(() => vi.unstubAllGlobals())

const latency = 0.09

/** A page whose audio device runs `drift` fast and is only seen once a block. */
const simulate = ({ block = 0.01, drift = 0, hertz = 60, stamps = false, state = 'running' }) => {
    let seed = 1
    const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647
    let vsync = 100
    let page = vsync
    let callback
    const device = (at) => 7 + (at - 100) * (1 + drift)
    howler.ctx = {
        state,
        outputLatency: latency,
        get currentTime() {
            return Math.floor(device(page) / block) * block
        },
        getOutputTimestamp() {
            if (!stamps) return { contextTime: 0, performanceTime: 0 }
            const began = 100 + (this.currentTime - 7) / (1 + drift)
            const jitter = (random() - 0.5) * 0.004
            return {
                contextTime: this.currentTime - latency,
                performanceTime: (began + jitter) * 1000,
            }
        },
    }
    vi.stubGlobal('navigator', {})
    vi.stubGlobal('performance', { now: () => page * 1000 })
    vi.stubGlobal('requestAnimationFrame', (next) => ((callback = next), 1))
    const ticks = []
    const clock = createAudioClock({ tick: (time) => ticks.push({ time, vsync }), draw() {} })
    const frame = (length = 1 / hertz) => {
        vsync += length
        page = vsync + random() * 0.003
        callback(vsync * 1000)
    }
    const run = (seconds) => {
        for (let count = 0; count < seconds * hertz; count++) frame()
    }
    return { clock, ticks, frame, run, heardAt: (at) => device(at) - latency }
}

const start = { levelTime: -2, rate: 1, audioOffset: 0, delay: 0 }

const devices = [128 / 48_000, 0.01, 512 / 44_100, 1024 / 48_000, 2048 / 48_000].flatMap((block) =>
    [-0.0003, 0.0003].flatMap((drift) =>
        [60, 144].flatMap((hertz) =>
            [false, true].map((stamps) => ({ block, drift, hertz, stamps })),
        ),
    ),
)

test.each(devices)('keeps within 2 ms of the heard audio and never runs back: %j', (device) => {
    const { clock, ticks, run, heardAt } = simulate(device)
    const anchor = clock.start(start)
    run(120)
    const errors = ticks
        .filter(({ time }) => time >= 0)
        .map(({ time, vsync }) => Math.abs(time - (heardAt(vsync) - anchor.audioTime - 2)))
    expect(errors.length).toBeGreaterThan(7000)
    expect(Math.max(...errors)).toBeLessThan(0.002)
    expect(ticks.every(({ time }, index) => time >= (ticks[index - 1]?.time ?? -2))).toBe(true)
})

test('stamps an event with the time at which it happened, not that of its frame', () => {
    const { clock, ticks, run } = simulate({ stamps: true })
    clock.start({ ...start, rate: 2 })
    run(3)
    const { time, vsync } = ticks.at(-1)
    expect(clock.timeOf(vsync * 1000 - 100)).toBeCloseTo(time - 0.2, 9)
})

test('holds still through a countdown and a pause', () => {
    const { clock, ticks, run } = simulate({ stamps: true })
    clock.start({ ...start, levelTime: 5, delay: 3 })
    run(2)
    expect(ticks.at(-1).time).toBe(5)
    expect(clock.delayLeft).toBeCloseTo(1 + latency, 1)
    run(2)
    clock.stop()
    const { time } = ticks.at(-1)
    expect(time).toBeCloseTo(6 - latency, 1)
    expect(clock.timeOf(1e9)).toBe(time)
})

test('lets queued events in before it catches up with a stall', () => {
    const { clock, ticks, frame, run } = simulate({ stamps: true })
    clock.start(start)
    run(3)
    const before = ticks.length
    frame(0.25)
    expect(ticks).toHaveLength(before)
    frame(0.25)
    frame(0.25)
    expect(ticks).toHaveLength(before + 2)
})

test("runs on the page's clock when there is no sound", () => {
    const { clock, ticks, run } = simulate({ state: 'suspended', drift: -1 })
    expect(clock.start(start)).toBeUndefined()
    run(3)
    expect(ticks.at(-1).time - ticks.at(-61).time).toBeCloseTo(1, 6)
})
