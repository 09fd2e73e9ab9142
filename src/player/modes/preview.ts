import { messageOf } from '../../content/errors.ts'
import { listenToGestures } from '../../input/gestures.ts'
import {
    chartAxes,
    clampView,
    dragView,
    initialView,
    maxScroll,
    zoomView,
} from '../../render/preview-view.ts'
import type { PreviewView } from '../../render/types.ts'
import { startPreview } from '../../runtime/modes/preview.ts'
import type { PreviewSession } from '../../runtime/session.ts'
import { createAttention } from '../dom/attention.ts'
import { download, element, iconButton } from '../dom/elements.ts'
import { createSlider } from '../dom/slider.ts'
import { type ModeDriver, type ModeHost, runKey } from './mode.ts'

const zoomStep = 1.25
/** In screen units. */
const keyStep = 0.4

export const createPreviewMode = (host: ModeHost): ModeDriver<PreviewSession> => {
    let session: PreviewSession
    let view = initialView

    const look = (next: PreviewView): void => {
        view = clampView(session, next)
        const end = maxScroll(session, view.zoom)
        slider.update(view.scroll, 0, end, `${end && Math.round((view.scroll / end) * 100)}%`)
        attention.wake()
        host.clock.requestDraw()
    }
    const scroll = (by: number): void => look({ ...view, scroll: view.scroll + by / view.zoom })
    const drag = (x: number, y: number): void => look(dragView(session, view, { x, y }))
    const zoom = (factor: number, at = { x: 0, y: 0 }): void =>
        look(zoomView(session, view, view.zoom * factor, at))

    const save = async (): Promise<void> => {
        try {
            download(await host.exportChart(), `${session.level.name}.png`)
        } catch (error) {
            host.warn(`The chart could not be saved: ${messageOf(error)}`)
        }
    }

    const slider = createSlider('Position in the chart', (to) => look({ ...view, scroll: to }))
    const toolbar = element('div', 'toolbar', { role: 'group', 'aria-label': 'Chart' })
    toolbar.append(
        iconButton('zoomOut', 'Zoom out', '-', () => zoom(1 / zoomStep)),
        iconButton('zoomIn', 'Zoom in', '=', () => zoom(zoomStep)),
        iconButton('save', 'Save as PNG', 'S', save),
    )
    host.shell.controls.append(slider.input, toolbar)
    host.shell.surface.classList.add('draggable')

    const attention = createAttention(host.shell, host.clock.requestDraw)
    const stopGestures = listenToGestures(host.shell.surface, {
        stageRect: host.stageRect,
        drag: ({ x, y }) => drag(x, y),
        scroll,
        zoom,
    })

    const keys = {
        ArrowLeft: () => drag(keyStep, 0),
        ArrowRight: () => drag(-keyStep, 0),
        ArrowUp: () => drag(0, -keyStep),
        ArrowDown: () => drag(0, keyStep),
        PageUp: () => scroll(-1.8 * chartAxes(session).along),
        PageDown: () => scroll(1.8 * chartAxes(session).along),
        Home: () => scroll(-Infinity),
        End: () => scroll(Infinity),
        Minus: () => zoom(1 / zoomStep),
        Equal: () => zoom(zoomStep),
        Digit0: () => zoom(1 / view.zoom),
        KeyS: save,
    }

    return {
        rate: 0,
        canRefit: true,
        needsCountdown: false,
        prepare: startPreview,
        load(next) {
            session = next
        },
        jump: (to = 0) => look({ ...view, scroll: to }),
        get position() {
            return view.scroll
        },
        advance() {},
        overlay: () => ({ view, progressAlpha: attention.alpha() }),
        layout: (stage) => slider.layout(session.hud.progress, stage),
        press: (code) => runKey(keys, code),
        destroy() {
            stopGestures()
            attention.destroy()
        },
    }
}
