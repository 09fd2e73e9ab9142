import { signal } from '@preact/signals'
import { useEffect, useState } from 'preact/hooks'
import { enterFullScreenIfWanted, isTouchScreen } from '../full-screen.ts'

/** The user has chosen to play upright, and is not asked again in this visit. */
const acceptsUpright = signal(false)

export const playUpright = (): void => {
    acceptsUpright.value = true
}

/**
 * Turns the screen to landscape, which has to happen before an engine lays itself out. `upright`
 * means that the browser refused, so the user has to turn the phone.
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
