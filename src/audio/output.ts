import { Howl, Howler } from 'howler'
import { createBlockCorrection } from './smooth-clock.ts'

/** A WAV file that holds one silent sample. */
const silence =
    'data:audio/wav;base64,UklGRiYAAABXQVZFZm10IBAAAAABAAEARKwAAIhYAQACABAAZGF0YQIAAAAAAA=='

let firstHowl: Howl | undefined

/** The page's one audio context, or nothing in a browser without Web Audio. */
export const audioContext = (): AudioContext | undefined => {
    if (!firstHowl) {
        Howler.autoSuspend = false
        // Howler sets up its unlocking with its first sound, and may replace its context as it does.
        firstHowl = new Howl({ src: silence, format: ['wav'], preload: false })
        // Without this, iOS obeys the silent switch.
        const { audioSession } = navigator as { audioSession?: { type: string } }
        if (audioSession) audioSession.type = 'playback'
    }
    return Howler.usingWebAudio ? Howler.ctx : undefined
}

/** The time at which the context was last found to stand still. */
let stuckAt: number | undefined

/** After an app switch, iOS can leave a context whose state is `running` and whose time is not. */
export const markStuck = (context: AudioContext): void => {
    stuckAt = context.currentTime
}

export const isAudioRunning = (context: AudioContext): boolean =>
    context.state === 'running' && context.currentTime !== stuckAt

const pollMs = 10
/** A context that has been `running` for this long, and has not moved, is started again. */
const patienceMs = 250

/** Asks the browser for sound, and resolves to whether its clock moved within this many seconds. */
export const wakeAudio = async (seconds: number): Promise<boolean> => {
    const context = audioContext()
    if (!context) return false
    const [began, before] = [performance.now(), context.currentTime]
    const resume = (): Promise<void> => context.resume().catch(() => {})
    let canRestart = context.state === 'running'
    void resume()
    while (context.state !== 'running' || context.currentTime === before) {
        const waited = performance.now() - began
        if (canRestart && (before === stuckAt || waited > patienceMs)) {
            canRestart = false
            context.suspend().then(resume, resume)
        }
        if (waited > seconds * 1000) {
            markStuck(context)
            return false
        }
        await new Promise((resolve) => setTimeout(resolve, pollMs))
    }
    return true
}

/** Returns a function that takes the present page time, and gives the context time being heard. */
export const createHeardTime = (context: AudioContext): ((pageTime: number) => number) => {
    const correctForBlocks = createBlockCorrection()
    return (pageTime) => {
        const { currentTime } = context
        const { contextTime, performanceTime } = context.getOutputTimestamp?.() ?? {}
        if (contextTime && performanceTime) {
            const heard = contextTime + pageTime - performanceTime / 1000
            // Stamps are stale just after a resume, and nonsense in some versions of Safari.
            if (heard > currentTime - 1 && heard < currentTime + 0.02) return heard
        }
        return (
            correctForBlocks(currentTime) -
            (context.outputLatency || 0) -
            (context.baseLatency || 0)
        )
    }
}
