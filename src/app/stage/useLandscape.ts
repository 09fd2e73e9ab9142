import { signal } from '@preact/signals'
import { useEffect, useState } from 'preact/hooks'
import { enterFullScreenIfWanted, isTouchScreen } from '../full-screen.ts'

/** Asked once for each visit. */
const acceptsUpright = signal(false)

export const playUpright = (): void => {
    acceptsUpright.value = true
}

/**
 * An engine lays itself out once, so the screen takes its shape first. `upright` is a phone that
 * could not be turned for its user.
 */
export const useLandscape = (isWanted: boolean): 'turning' | 'upright' | 'ready' => {
    const [state, setState] = useState<'turning' | 'upright' | 'ready'>(
        isWanted ? 'turning' : 'ready',
    )

    useEffect(() => {
        if (!isWanted) return
        const controller = new AbortController()
        const check = (): void => {
            const isUpright = isTouchScreen() && innerHeight > innerWidth
            setState((state) => (state !== 'ready' && isUpright ? 'upright' : 'ready'))
        }
        void enterFullScreenIfWanted().then(() => {
            addEventListener('resize', check, { signal: controller.signal })
            check()
        })
        return () => controller.abort()
    }, [])

    return state === 'upright' && acceptsUpright.value ? 'ready' : state
}
