import { startDriver } from '../../driver/driver.ts'
import { replayFingers } from '../../replay/fingers.ts'
import type { Finger, WatchSession } from '../../runtime/session.ts'
import { createAttention } from '../dom/attention.ts'
import { createWatchControls, type Loop, rates } from '../dom/watch-controls.ts'
import { cutIntoSteps } from '../frames.ts'
import { type ModeDriver, type ModeHost, runKey, togglePlay } from './mode.ts'
import { outcomeOf } from './outcome.ts'

/** Time for the last note's effects to be seen. */
const afterglow = 1
const seekSeconds = 5
const shortestLoop = 0.1

export const createWatchMode = (host: ModeHost): ModeDriver<WatchSession> => {
    const { player } = host
    const { replay } = host.options
    const fingersAt = replay && replayFingers(replay)
    let session: WatchSession
    let fingers: readonly Finger[] | undefined
    let rate = 1
    let loop: Loop | undefined

    const finishTime = (): number =>
        Math.max(session.endTime, host.musicEnd(), (session.allNotes.at(-1)?.time ?? 0) + afterglow)

    const setRate = (next: number | undefined): void => {
        rate = next ?? rate
        host.retime()
    }

    /** Sets the start, then the end, then clears both. */
    const markLoop = (): void => {
        const { time } = session.frame
        if (!loop) loop = { start: time }
        else if (loop.end !== undefined) loop = undefined
        else if (Math.abs(time - loop.start) >= shortestLoop) {
            loop = { start: Math.min(loop.start, time), end: Math.max(loop.start, time) }
        }
        refresh()
        host.clock.requestDraw()
    }

    const controls = createWatchControls(host.shell, {
        toggle: () => togglePlay(player),
        stepFrames: (count) => player.stepFrames(count),
        seek: (time) => player.seek(time),
        setRate,
        markLoop,
    })

    const attention = createAttention(host.shell, host.clock.requestDraw)

    const refresh = (): void => {
        attention.hold(player.state !== 'playing')
        controls.update({ time: session.frame.time, state: player.state, rate, loop })
    }

    const keys = {
        Space: () => togglePlay(player),
        KeyK: () => togglePlay(player),
        ArrowLeft: () => player.seek(player.time - seekSeconds),
        ArrowRight: () => player.seek(player.time + seekSeconds),
        Home: () => player.seek(-Infinity),
        End: () => player.seek(Infinity),
        Comma: () => player.stepFrames(-1),
        Period: () => player.stepFrames(1),
        Minus: () => setRate(rates[rates.indexOf(rate) - 1]),
        Equal: () => setRate(rates[rates.indexOf(rate) + 1]),
        KeyL: markLoop,
    }

    const step = (time: number): boolean => {
        if (loop?.end !== undefined && time > loop.end) {
            player.seek(loop.start)
            return false
        }
        fingers = fingersAt?.(time)
        if (!host.show(session.step(time), fingers)) return false
        if (time < finishTime()) return true
        if (loop?.end === undefined) host.finish()
        else player.seek(loop.start)
        return false
    }

    return {
        get rate() {
            return rate
        },
        canRefit: true,
        needsCountdown: false,
        prepare: async (level, setup) =>
            (await startDriver('watch', level, { ...setup, replay })).session,
        load(next) {
            session = next
        },
        jump(wanted = -Infinity) {
            const time = Math.max(session.startTime, Math.min(wanted, finishTime()))
            fingers = fingersAt?.(time)
            host.show(session.seek(time), fingers)
        },
        advance: (time) => cutIntoSteps(session.frame.time, time, step),
        outcome: () => outcomeOf(session, session.startTime),
        overlay: () => ({ fingers, loop, progressAlpha: attention.alpha() }),
        layout: (stage) => controls.layout(session, stage),
        refresh,
        press(code) {
            if (!runKey(keys, code)) return false
            attention.wake()
            return true
        },
        destroy: attention.destroy,
    }
}
