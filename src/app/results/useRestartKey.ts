import { useEffect } from 'preact/hooks'
import { settings } from '../settings/settings.ts'

/** The key that restarts a play also does so from the screens around it. */
export const useRestartKey = (restart: () => void): void =>
    useEffect(() => {
        const onKey = (event: KeyboardEvent): void => {
            const isPlain = !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey
            if (isPlain && event.code && event.code === settings.restartKey.value) restart()
        }
        addEventListener('keydown', onKey)
        return () => removeEventListener('keydown', onKey)
    })
