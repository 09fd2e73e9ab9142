import type { Note } from '../runtime/scoring/result.ts'
import type { SafeArea } from '../runtime/session.ts'

/** The length of each kind of haptic: none, light, medium, heavy and long. */
const vibrationMs = [0, 8, 16, 28, 80]

/** Vibrates once, for the longest time that any of these notes asks for. */
export const vibrateFor = (notes: readonly Note[]): void => {
    let length = 0
    for (const { haptic } of notes) length = Math.max(length, vibrationMs[haptic] ?? 0)
    if (length > 0) navigator.vibrate?.(length)
}

/** Returns a switch that keeps the screen on, in browsers that allow it. */
export const createWakeLock = (): ((isWanted: boolean) => void) => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined
    return (isWanted) => {
        if (isWanted) {
            lock ??= navigator.wakeLock?.request('screen').catch(() => undefined)
        } else {
            lock?.then((sentinel) => sentinel?.release()).catch(() => {})
            lock = undefined
        }
    }
}

type Edges = { left: number; right: number; top: number; bottom: number }

/** The part of a stage that is clear of notches. The arguments are in the viewport's pixels. */
export const safeAreaOf = (stage: Edges, viewport: Edges, clear: Edges): SafeArea => {
    const unit = (stage.bottom - stage.top) / 2
    const aspect = (stage.right - stage.left) / 2 / unit
    const inset = (edge: keyof Edges, inwards: 1 | -1): number => {
        // A stage that is scrolled out of view is not under a notch.
        const depth = (clear[edge] - viewport[edge]) * inwards
        return Math.max(0, Math.min(depth, (clear[edge] - stage[edge]) * inwards)) / unit
    }
    return {
        left: inset('left', 1) - aspect,
        right: aspect - inset('right', -1),
        top: 1 - inset('top', 1),
        bottom: inset('bottom', -1) - 1,
    }
}
