import { settings } from './settings/settings.ts'

export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches

type Lockable = { lock?: (orientation: 'landscape') => Promise<void> }

/** Browsers allow this only just after a tap or key, and iPhones never, so a refusal is ignored. */
export const enterFullScreen = async (): Promise<void> => {
    try {
        if (!document.fullscreenElement)
            await document.documentElement.requestFullscreen({ navigationUI: 'hide' })
        if (isTouchScreen()) await (screen.orientation as Lockable).lock?.('landscape')
    } catch {
        // The stage then fills the window.
    }
}

export const leaveFullScreen = async (): Promise<void> => {
    if (document.fullscreenElement) await document.exitFullscreen().catch(() => {})
}

/** Some browsers never answer a request for full screen, and the level must not wait for them. */
const longestWaitMs = 1000

export const enterFullScreenIfWanted = async (): Promise<void> => {
    const when = settings.fullScreen.value
    if (when === 'always' || (when === 'touch' && isTouchScreen()))
        await Promise.race([
            enterFullScreen(),
            new Promise((resolve) => setTimeout(resolve, longestWaitMs)),
        ])
}
