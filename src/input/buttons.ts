/** Codes are those of a key layout, and stamps are on the page's clock, in milliseconds. */
type ButtonTarget = {
    /** Whether presses are meant for this target while this element has the focus. */
    wants(focused: Element | null): boolean
    /** Returns whether the press meant anything. `event` is absent for a gamepad. */
    press(code: string, stamp: number, event?: KeyboardEvent): boolean
    release(code: string, stamp: number): void
}

/** Gamepads have no events. Polling faster than frames keeps a quick tap's own time stamp. */
const pollMs = 4

/** `getGamepads` is absent on plain HTTP, and throws in some frames. */
export const gamepads = (): (Gamepad | null)[] => {
    try {
        return navigator.getGamepads()
    } catch {
        return []
    }
}

/** Reports keys and gamepad buttons until `signal` aborts. Every press gets its release. */
export const listenToButtons = (target: ButtonTarget, signal: AbortSignal): void => {
    const keysDown = new Set<string>()
    const padDown = new Set<number>()
    let timer: ReturnType<typeof setInterval> | undefined

    const onKeyDown = (event: KeyboardEvent): void => {
        if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return
        if (!target.wants(event.target instanceof Element ? event.target : null)) return
        if (!target.press(event.code, event.timeStamp, event)) return
        event.preventDefault()
        keysDown.add(event.code)
    }

    const onKeyUp = (event: KeyboardEvent): void => {
        if (!keysDown.delete(event.code)) return
        // Space clicks the focused button as it comes up.
        event.preventDefault()
        target.release(event.code, event.timeStamp)
    }

    const onBlur = ({ timeStamp }: Event): void => {
        for (const code of keysDown) target.release(code, timeStamp)
        keysDown.clear()
    }

    const poll = (): void => {
        const pads = gamepads().filter((pad) => pad !== null)
        for (const button of padDown) {
            if (pads.some((pad) => pad.buttons[button]?.pressed)) continue
            padDown.delete(button)
            const stamps = pads.map((pad) => pad.timestamp)
            target.release(`Gamepad${button}`, Math.max(0, ...stamps) || performance.now())
        }
        for (const { buttons, timestamp } of pads) {
            buttons.forEach(({ pressed }, button) => {
                if (!pressed || padDown.has(button)) return
                padDown.add(button)
                if (target.wants(document.activeElement))
                    target.press(`Gamepad${button}`, timestamp)
            })
        }
        if (pads.length === 0) clearInterval(timer)
    }

    const startPolling = (): void => {
        clearInterval(timer)
        timer = setInterval(poll, pollMs)
    }

    addEventListener('keydown', onKeyDown, { signal })
    addEventListener('keyup', onKeyUp, { signal })
    addEventListener('blur', onBlur, { signal })
    addEventListener('gamepadconnected', startPolling, { signal })
    signal.addEventListener('abort', () => clearInterval(timer))
    startPolling()
}
