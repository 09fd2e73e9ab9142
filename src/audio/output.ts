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

/** Asks the browser for sound, and resolves to whether it started within this many seconds. */
export const wakeAudio = async (seconds: number): Promise<boolean> => {
    const context = audioContext()
    if (!context) return false
    const timeout = new Promise((resolve) => setTimeout(resolve, seconds * 1000))
    await Promise.race([context.resume().catch(() => {}), timeout])
    return context.state === 'running'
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
