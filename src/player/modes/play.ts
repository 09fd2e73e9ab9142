import { createKeyTouches, type KeyTouches } from '../../input/key-touches.ts'
import { listenToPointers } from '../../input/pointers.ts'
import { createTouchPool } from '../../input/touch-pool.ts'
import { Recorder } from '../../replay/recorder.ts'
import { scriptReader } from '../../replay/touch-script.ts'
import { startPlay } from '../../runtime/modes/play.ts'
import type { Finger, PlaySession } from '../../runtime/session.ts'
import { vibrateFor } from '../device.ts'
import { createPlayControls } from '../dom/play-controls.ts'
import { cutIntoSteps, cutOnGrid, frameNumber, frameRate } from '../frames.ts'
import { isRunning, type ModeDriver, type ModeHost } from './mode.ts'
import { outcomeOf } from './outcome.ts'

/** Time for the last note's effects to be seen. */
const afterglow = 1
/** Engines take a few frames to spawn their stage, and the player waits on the last of these. */
const openingFrames = 4
const shortestSkippedOutro = 2

export const createPlayMode = (host: ModeHost): ModeDriver<PlaySession> => {
    const { clock, player } = host
    const { script } = host.options
    const pool = createTouchPool()
    const controls = createPlayControls(host.shell, host.finish)
    let session: PlaySession
    /** Absent in practice, which cannot be run again from the start. */
    let recorder: Recorder | undefined
    let fingersAt = pool.fingersAt
    let fingers: readonly Finger[] = []
    let keys: KeyTouches | undefined
    let firstTime = 0
    let waitingTime = 0

    const stopPointers = listenToPointers(host.shell.surface, {
        stageRect: host.stageRect,
        timeOf: clock.timeOf,
        land: (point) => (isRunning(player) && !script ? pool.land(point) : undefined),
    })

    /** Once every note is judged. */
    const finishTime = (): number =>
        Math.max(host.musicEnd(), (session.notes.at(-1)?.time ?? session.endTime) + afterglow)

    const isOver = (time: number): boolean =>
        session.isComplete ? time >= finishTime() : session.isOverdue && time >= host.musicEnd()

    const step = (time: number): boolean => {
        fingers = fingersAt(time)
        recorder?.beforeFrame(time, fingers)
        const frame = session.step(time, fingers)
        if (host.settings().haptics && !script) vibrateFor(frame.judged)
        if (!host.show(frame, fingers)) return false
        if (!isOver(time)) return true
        host.finish()
        return false
    }

    const bindKeys = (): void => {
        const { keyLayout } = host.settings()
        keys = keyLayout && createKeyTouches(keyLayout, session.conditions.aspect, pool)
        controls.releaseAll()
    }
    let boundLayout = host.settings().keyLayout

    return {
        rate: 1,
        get canRefit() {
            return session.frame.time <= Math.max(0, firstTime) && session.notes.length === 0
        },
        get needsCountdown() {
            return !script && (!recorder || session.frame.time > waitingTime + 1e-6)
        },
        prepare: startPlay,
        load(next) {
            session = next
        },
        jump(time) {
            const isPractice = time !== undefined && time > session.startTime
            const wanted = isPractice ? Math.min(time, session.endTime) : session.startTime
            firstTime = frameNumber(wanted) / frameRate
            if (isPractice) session.restartAt(firstTime)
            else session.restart()
            recorder = isPractice ? undefined : new Recorder()
            pool.clear()
            bindKeys()
            if (script) fingersAt = scriptReader(script, isPractice ? firstTime : undefined)
            waitingTime = firstTime + (isPractice ? 0 : openingFrames / frameRate)
            if (step(firstTime)) cutOnGrid(firstTime, waitingTime, step)
        },
        advance: (time) => (script ? cutOnGrid : cutIntoSteps)(session.frame.time, time, step),
        outcome() {
            const { width, height } = player.stage
            const playArea = {
                width: Math.round(width * devicePixelRatio),
                height: Math.round(height * devicePixelRatio),
            }
            const replay = recorder?.replayOf(session, playArea)
            const kind = { practice: !recorder, scripted: script !== undefined }
            return { ...outcomeOf(session, firstTime), ...kind, replay }
        },
        overlay: () => (script ? { fingers } : {}),
        layout(stage) {
            const { keyLayout, showKeys } = host.settings()
            if (keyLayout !== boundLayout) {
                keys?.releaseAll(session.frame.time)
                boundLayout = keyLayout
                bindKeys()
            }
            controls.layout(stage, script ? undefined : keyLayout, showKeys)
        },
        refresh() {
            const isDone = session.isComplete && player.state === 'playing'
            controls.update({
                isPractice: !recorder,
                canSkip: isDone && finishTime() - session.frame.time > shortestSkippedOutro,
                countdown: player.state === 'countdown' ? Math.ceil(clock.delayLeft) : 0,
            })
        },
        press(code, stamp, event) {
            if (isRunning(player) && !script && keys?.press(code, clock.timeOf(stamp))) {
                controls.setPressed(code, true)
                return true
            }
            if (event?.repeat) return false
            if (code === host.settings().restartKey) void player.restart()
            else if (code === 'Enter' && controls.canSkip) host.finish()
            else return false
            return true
        },
        release(code, stamp) {
            keys?.release(code, clock.timeOf(stamp))
            controls.setPressed(code, false)
        },
        paused: pool.freeze,
        destroy: stopPointers,
    }
}
