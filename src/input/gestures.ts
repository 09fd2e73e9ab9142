import Hammer from 'hammerjs'
import { toScreen } from './pointers.ts'

type Vector = { x: number; y: number }

/** All values are in screen units, and y points up. */
type GestureTarget = {
    stageRect(): DOMRect
    drag(by: Vector): void
    /** A positive value moves forward through the content, whichever way that runs. */
    scroll(by: number): void
    zoom(factor: number, at: Vector): void
}

/** Pixels in each of a wheel event's units: pixels, lines and pages. */
const wheelUnits = [1, 32, 600]

/** Reports drags, pinches and the wheel. Returns a function that stops. */
export const listenToGestures = (surface: HTMLElement, target: GestureTarget): (() => void) => {
    const hammer = new Hammer.Manager(surface, { touchAction: 'none' })
    const pan = new Hammer.Pan({ pointers: 0, threshold: 0, direction: Hammer.DIRECTION_ALL })
    hammer.add(pan)
    hammer.add(new Hammer.Pinch()).recognizeWith(pan)

    let last = { x: 0, y: 0, scale: 1 }
    // The centre jumps as fingers come and go, so each change starts the gesture afresh.
    let isFresh = true
    hammer.on('hammer.input', ({ eventType, center, pointers }) => {
        if (eventType === Hammer.INPUT_MOVE) return
        isFresh = eventType !== Hammer.INPUT_START || pointers.length > 2
        last = { ...center, scale: 1 }
    })
    hammer.on('panstart panmove pinchstart pinchmove', ({ center, scale }) => {
        if (!isFresh) {
            const rect = target.stageRect()
            const from = toScreen(rect, last.x, last.y)
            const to = toScreen(rect, center.x, center.y)
            target.drag({ x: to.x - from.x, y: to.y - from.y })
            if (scale > 0 && scale !== last.scale) target.zoom(scale / last.scale, to)
        }
        isFresh = false
        last = { ...center, scale: scale || last.scale }
    })

    const onWheel = (event: WheelEvent): void => {
        event.preventDefault()
        const rect = target.stageRect()
        const { deltaX, deltaY } = event
        const pixels =
            (Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : deltaY) * wheelUnits[event.deltaMode]!
        // A pinch on a trackpad arrives as the wheel with Ctrl.
        if (event.ctrlKey || event.metaKey) {
            const factor = Math.exp(-Math.max(-30, Math.min(30, pixels)) / 100)
            target.zoom(factor, toScreen(rect, event.clientX, event.clientY))
        } else {
            target.scroll((pixels * 2) / rect.height)
        }
    }
    surface.addEventListener('wheel', onWheel, { passive: false })

    return () => {
        hammer.destroy()
        surface.removeEventListener('wheel', onWheel)
    }
}
