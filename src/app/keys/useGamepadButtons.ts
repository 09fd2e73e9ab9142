import { useEffect, useRef } from 'preact/hooks'
import { gamepads } from '../../input/buttons.ts'

const pollMs = 30

const heldButtons = (): string[] =>
    gamepads().flatMap(
        (pad) =>
            pad?.buttons.flatMap(({ pressed }, index) => (pressed ? `Gamepad${index}` : [])) ?? [],
    )

/** Polls the gamepads, since they send no events. Buttons that were already down do not count. */
export const useGamepadButtons = (onPress: (code: string) => void): void => {
    const listener = useRef(onPress)
    listener.current = onPress
    useEffect(() => {
        let before = heldButtons()
        const timer = setInterval(() => {
            const now = heldButtons()
            const pressed = now.find((code) => !before.includes(code))
            before = now
            if (pressed) listener.current(pressed)
        }, pollMs)
        return () => clearInterval(timer)
    }, [])
}
