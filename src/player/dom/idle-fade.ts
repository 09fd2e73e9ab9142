import { isStepped } from '../stepped-clock.ts'
import type { Shell } from './shell.ts'

/** Fades out what covers the chart once the user has left it alone for a while. */
type IdleFade = {
    /** The opacity for the frame that is being drawn. */
    alpha(): number
    wake(): void
    /** While this is on, nothing fades. */
    keepVisible(staysVisible: boolean): void
    destroy(): void
}

const idleMs = 2500
const fadeMs = 250

export const createIdleFade = (shell: Shell, requestDraw: () => void): IdleFade => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let idleSince: number | undefined
    let staysVisible = false

    const fade = (): void => {
        if (shell.focused?.matches(':focus-visible')) return wake()
        idleSince = performance.now()
        shell.controls.classList.add('idle')
        requestDraw()
    }

    const wake = (): void => {
        if (idleSince !== undefined) requestDraw()
        idleSince = undefined
        shell.controls.classList.remove('idle')
        clearTimeout(timer)
        // On a stepped clock, a picture must not depend on how long the test took.
        if (!staysVisible && !isStepped()) timer = setTimeout(fade, idleMs)
    }

    for (const name of ['pointermove', 'pointerdown', 'wheel', 'focusin']) {
        shell.controls.getRootNode().addEventListener(name, wake, { passive: true })
    }
    wake()

    return {
        alpha() {
            if (idleSince === undefined) return 1
            const alpha = Math.max(0, 1 - (performance.now() - idleSince) / fadeMs)
            if (alpha > 0) requestDraw()
            return alpha
        },
        wake,
        keepVisible(next) {
            if (next === staysVisible) return
            staysVisible = next
            wake()
        },
        destroy() {
            staysVisible = true
            clearTimeout(timer)
        },
    }
}
