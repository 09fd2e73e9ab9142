import Hammer from 'hammerjs'
import type { TouchPoint } from '../runtime/session.ts'
import type { Touch } from './touch-pool.ts'

/** Where an event lies on a stage that covers `rect`, in screen units. */
export const toScreen = (rect: DOMRect, x: number, y: number): { x: number; y: number } => {
    const unit = rect.height / 2 || 1
    return { x: (x - rect.left - rect.width / 2) / unit, y: (rect.top - y) / unit + 1 }
}

type PointerTarget = {
    stageRect(): DOMRect
    /** The level time of an event's time stamp. */
    timeOf(stamp: number): number
    /** Returns nothing while touches are not wanted. */
    land(point: TouchPoint): Touch | undefined
}

/** Unless these events are prevented, browsers zoom, select, vibrate or drop small moves. */
const preventedEvents = ['touchstart', 'touchend', 'contextmenu']
const prevent = (event: Event): void => {
    if (event.cancelable) event.preventDefault()
}

/** Turns fingers, pens and the mouse into touches. Returns a function that stops. */
export const listenToPointers = (surface: HTMLElement, target: PointerTarget): (() => void) => {
    // Hammer gets no recognisers, because they merge fingers and add delay.
    const hammer = new Hammer.Manager(surface, { touchAction: 'none' })
    const touches = new Map<number, Touch>()
    /** Measuring forces a layout, so it is done at each landing and not for every move. */
    let rect = new DOMRect()

    const pointOf = (event: PointerEvent): TouchPoint => ({
        t: target.timeOf(event.timeStamp),
        ...toScreen(rect, event.clientX, event.clientY),
    })

    hammer.on('hammer.input', ({ eventType, srcEvent }) => {
        const event = srcEvent as PointerEvent
        const touch = touches.get(event.pointerId)
        if (eventType === Hammer.INPUT_START) {
            rect = target.stageRect()
            touch?.lift(target.timeOf(event.timeStamp))
            const landed = target.land(pointOf(event))
            if (landed) touches.set(event.pointerId, landed)
        } else if (eventType === Hammer.INPUT_MOVE) {
            // After a stall, the moves of several frames arrive folded into one event.
            const moves = event.getCoalescedEvents?.() ?? []
            for (const move of moves.length > 0 ? moves : [event]) touch?.move(pointOf(move))
        } else {
            // A cancelled pointer has no position.
            if (eventType === Hammer.INPUT_END) touch?.move(pointOf(event))
            touch?.lift(target.timeOf(event.timeStamp))
            touches.delete(event.pointerId)
        }
    })
    for (const name of preventedEvents) surface.addEventListener(name, prevent, { passive: false })

    return () => {
        hammer.destroy()
        for (const name of preventedEvents) surface.removeEventListener(name, prevent)
    }
}
