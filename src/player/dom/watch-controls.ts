import { progressRange } from '../../render/layout.ts'
import type { CssRect } from '../../render/types.ts'
import type { WatchSession } from '../../runtime/session.ts'
import type { PlayerState } from '../types.ts'
import { element, iconButton, labelButton, setText } from './elements.ts'
import type { Shell } from './shell.ts'
import { createSlider } from './slider.ts'

export const rates = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2]

export type Loop = { start: number; end?: number }

type WatchActions = {
    toggle(): void
    stepFrames(count: number): void
    seek(time: number): void
    setRate(rate: number): void
    markLoop(): void
}

type WatchControls = {
    layout(session: WatchSession, stage: CssRect): void
    update(view: { time: number; state: PlayerState; rate: number; loop: Loop | undefined }): void
}

const clockText = (time: number): string => {
    const seconds = Math.max(0, Math.floor(time))
    return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
}

export const createWatchControls = (shell: Shell, actions: WatchActions): WatchControls => {
    const slider = createSlider('Seek', actions.seek)
    const toggle = iconButton('play', 'Play', 'Space', actions.toggle)
    toggle.classList.add('main')
    const speed = element('select', 'speed', { 'aria-label': 'Speed', title: 'Speed (- and =)' })
    speed.append(...rates.map((rate) => new Option(`${rate}×`, String(rate))))
    speed.addEventListener('change', () => actions.setRate(Number(speed.value)))
    const looper = iconButton('loop', 'Set loop start', 'L', actions.markLoop)
    const loopMarks = looper.appendChild(element('span', 'marks', { 'aria-hidden': 'true' }))

    const toolbar = element('div', 'toolbar', { role: 'group', 'aria-label': 'Playback' })
    toolbar.append(
        iconButton('frameBack', 'Previous frame', ',', () => actions.stepFrames(-1)),
        toggle,
        iconButton('frameOn', 'Next frame', '.', () => actions.stepFrames(1)),
        speed,
        looper,
    )
    shell.controls.append(toolbar, slider.input)

    let range = { start: 0, end: 0 }

    return {
        layout(session, stage) {
            range = progressRange(session)
            slider.layout(session.hud.progress, stage)
        },
        update({ time, state, rate, loop }) {
            const text = `${clockText(time)} of ${clockText(range.end)}`
            slider.update(time, range.start, range.end, text)
            if (state === 'playing') labelButton(toggle, 'pause', 'Pause', 'Space')
            else labelButton(toggle, 'play', 'Play', 'Space')
            if (speed.value !== String(rate)) speed.value = String(rate)
            const marks = loop ? (loop.end === undefined ? 1 : 2) : 0
            const next = ['Set loop start', 'Set loop end', 'Clear loop'][marks]!
            labelButton(looper, 'loop', next, 'L')
            setText(loopMarks, ['', 'A', 'A–B'][marks]!)
        },
    }
}
