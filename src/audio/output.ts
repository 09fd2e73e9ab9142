import { Howl, Howler } from 'howler'
import { createBlockCorrection } from './smooth-clock.ts'

/** One silent sample. */
const silence =
    'data:audio/wav;base64,UklGRiYAAABXQVZFZm10IBAAAAABAAEARKwAAIhYAQACABAAZGF0YQIAAAAAAA=='

let primer: Howl | undefined

/** The page's one audio context, or nothing in a browser without Web Audio. */
export const audioContext = (): AudioContext | undefined => {
    if (!primer) {
        Howler.autoSuspend = false
        // Howler sets up its unlocking with its first sound, and may replace its context as it does.
        primer = new Howl({ src: silence, format: ['wav'], preload: false })
        // Without this, iOS obeys the silent switch.
        const { audioSession } = navigator as { audioSession?: { type: string } }
        if (audioSession) audioSession.type = 'playback'
    }
    return Howler.usingWebAudio ? Howler.ctx : undefined
}

/** Whether sound is running within this many seconds of asking for it. */
export const wakeAudio = async (patience: number): Promise<boolean> => {
    const context = audioContext()
    if (!context) return false
    const timeout = new Promise((resolve) => setTimeout(resolve, patience * 1000))
    await Promise.race([context.resume().catch(() => {}), timeout])
    return context.state === 'running'
}

/** Returns a reader of the context time that is leaving the speakers at a page time of now. */
export const createHeardTime = (context: AudioContext): ((pageTime: number) => number) => {
    const centre = createBlockCorrection()
    return (pageTime) => {
        const { currentTime } = context
        const { contextTime, performanceTime } = context.getOutputTimestamp?.() ?? {}
        if (contextTime && performanceTime) {
            const heard = contextTime + pageTime - performanceTime / 1000
            // Stamps are stale just after a resume, and nonsense in some versions of Safari.
            if (heard > currentTime - 1 && heard < currentTime + 0.02) return heard
        }
        return centre(currentTime) - (context.outputLatency || 0) - (context.baseLatency || 0)
    }
}
