import { listenToButtons } from '../input/buttons.ts'
import { createWakeLock } from './device.ts'
import { isRunning } from './modes/mode.ts'
import type { Runner } from './runner.ts'
import { isStepped } from './stepped-clock.ts'

const settleMs = 200
const startButton = 'Gamepad9'

/** Things of the page's own that take keys. */
const keyTakers = 'dialog, input, select, textarea, button, a[href], summary, [contenteditable]'

/** The keys that a focused control of ours needs for itself. */
const isForControl = (control: Element | null, code: string): boolean => {
    if (control instanceof HTMLButtonElement) return code === 'Space' || code === 'Enter'
    return control instanceof HTMLSelectElement && /^(Space|Enter|Arrow(Up|Down))$/.test(code)
}

const listenToKeys = ({ host, mode }: Runner, signal: AbortSignal): void => {
    const { player, shell, options } = host
    listenToButtons(
        {
            // A bare player is the whole page. An embedded one must have the focus.
            wants: (focused) =>
                shell.root.matches(':focus-within') ||
                (options.bare === true && !focused?.closest(keyTakers)),
            press(code, stamp, event) {
                if (player.state === 'preparing' || player.state === 'faulted') return false
                const isPlay = options.mode === 'play' && isRunning(player)
                if (!isPlay && isForControl(shell.focused, code)) return false
                if (mode.press(code, stamp, event)) return true
                if ((code !== 'Escape' && code !== startButton) || event?.repeat) return false
                const isIdle = !isRunning(player) && mode.rate > 0
                const resumes = player.state === 'paused' && !options.bare
                if (isIdle && (code === startButton || resumes)) player.play()
                else host.openMenu()
                return true
            },
            release: (code, stamp) => mode.release?.(code, stamp),
        },
        signal,
    )
}

/**
 * Makes a loaded player answer to its page and its device, until `signal` aborts. `refit` is
 * called once a change of size has settled.
 */
export const watchSurroundings = (runner: Runner, refit: () => void, signal: AbortSignal): void => {
    const { host, stage } = runner
    const { player, shell, clock } = host
    listenToKeys(runner, signal)

    const onVisibility = (): void => {
        if (document.hidden) player.pause()
    }
    document.addEventListener('visibilitychange', onVisibility, { signal })
    // A call or another app can take the sound away.
    const onAudioState = (): void => {
        if (clock.context?.state !== 'running' && isRunning(player)) player.pause()
    }
    clock.context?.addEventListener('statechange', onAudioState, { signal })

    const keepAwake = createWakeLock()
    player.on('state', () => {
        keepAwake(isRunning(player))
        shell.controls.classList.toggle('running', isRunning(player) || host.options.bare === true)
    })

    let timer: ReturnType<typeof setTimeout> | undefined
    const observer = new ResizeObserver(() => {
        if (shell.root.clientHeight === 0) return
        stage.fit()
        // Now, or the browser would paint the blank canvas.
        if (!isStepped() && player.state !== 'faulted') stage.draw()
        clearTimeout(timer)
        timer = setTimeout(refit, settleMs)
    })
    observer.observe(shell.root)
    signal.addEventListener('abort', () => {
        observer.disconnect()
        clearTimeout(timer)
    })
}
