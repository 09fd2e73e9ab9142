import { useEffect } from 'preact/hooks'
import { settings } from '../settings/settings.ts'

/** Makes the key that restarts a play work on the pause menu and the results too. */
export const useRestartKey = (restart: () => void): void =>
    useEffect(() => {
        const onKey = (event: KeyboardEvent): void => {
            const isPlain = !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey
            if (isPlain && event.code && event.code === settings.restartKey.value) restart()
        }
        addEventListener('keydown', onKey)
        return () => removeEventListener('keydown', onKey)
    })
