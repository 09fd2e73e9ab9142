import { type Anchor, anchorAfter, levelTimeAt } from '../audio/anchor.ts'
import { audioContext, createHeardTime } from '../audio/output.ts'
import { createSmoothClock } from '../audio/smooth-clock.ts'

export type ClockStart = Omit<Anchor, 'audioTime'> & { delay: number }

/** Level time, and the loop that it drives. */
export type Clock = {
    /** Absent where there is no sound at all. */
    readonly context: AudioContext | undefined
    /** Seconds until a delayed start takes effect. */
    readonly delayLeft: number
    /** Returns where the sound belongs, unless the clock has to run without it. */
    start(start: ClockStart): Anchor | undefined
    stop(): void
    /** The level time at an event's time stamp. It holds still while stopped. */
    timeOf(stamp: number): number
    /** Asks for one `draw` soon. While running, every tick is followed by one. */
    requestDraw(): void
    destroy(): void
}

export type ClockListener = {
    /** `time` never decreases between two starts. */
    tick(time: number): void
    draw(): void
}

const stallMs = 80

/** Follows the audio clock as it is heard, or the page's clock where there is no sound. */
export const createAudioClock = (listener: ClockListener): Clock => {
    const context = audioContext()
    let smooth = createSmoothClock()
    let heardTime: ((pageTime: number) => number) | undefined
    let anchor: Anchor | undefined
    let time = 0
    let delayLeft = 0
    let request = 0
    let lastStamp = 0
    let wasStalled = false
    let isDestroyed = false

    const observe = (): void => {
        const now = performance.now() / 1000
        smooth.observe(now, heardTime ? heardTime(now) : now)
    }

    const timeOf = (stamp: number): number =>
        anchor ? levelTimeAt(anchor, smooth.audioTimeAt(stamp / 1000)) : time

    const onFrame = (stamp: number): void => {
        request = 0
        if (anchor) {
            requestDraw()
            observe()
            // Events from a stall may still be queued. They get a frame's start on the catching up.
            const isStalled = stamp - lastStamp > stallMs
            const waits = isStalled && !wasStalled
            wasStalled = isStalled
            lastStamp = stamp
            if (waits) return
            delayLeft = Math.max(0, anchor.audioTime - smooth.audioTimeAt(stamp / 1000))
            time = Math.max(time, timeOf(stamp))
            listener.tick(time)
        }
        if (!isDestroyed) listener.draw()
    }

    const requestDraw = (): void => {
        if (!isDestroyed) request ||= requestAnimationFrame(onFrame)
    }

    return {
        context,
        get delayLeft() {
            return delayLeft
        },
        start({ delay, ...start }) {
            const running = context?.state === 'running' ? context : undefined
            // The two clocks part ways whenever the context is suspended.
            smooth = createSmoothClock()
            heardTime = running && createHeardTime(running)
            observe()
            lastStamp = performance.now()
            anchor = anchorAfter(running?.currentTime ?? lastStamp / 1000, delay, start)
            time = start.levelTime
            delayLeft = delay
            requestDraw()
            return running && anchor
        },
        stop() {
            anchor = undefined
        },
        timeOf,
        requestDraw,
        destroy() {
            isDestroyed = true
            anchor = undefined
            cancelAnimationFrame(request)
        },
    }
}
