import type { CssRect } from '../../render/types.ts'
import type { Box } from '../../runtime/frame.ts'
import { element, placeOverBox } from './elements.ts'

type Slider = {
    input: HTMLInputElement
    layout(box: Box | undefined, stage: CssRect): void
    /** `text` is the value as a screen reader says it. */
    update(value: number, min: number, max: number, text: string): void
}

/** A range input over the engine's progress bar. */
export const createSlider = (label: string, onMove: (value: number) => void): Slider => {
    const input = element('input', 'slider', { type: 'range', step: 'any', 'aria-label': label })
    input.addEventListener('input', () => onMove(input.valueAsNumber))
    let shown = { value: Number.NaN, min: 0, max: 0, text: '' }
    return {
        input,
        layout: (box, stage) => placeOverBox(input, box?.alpha ? box : undefined, stage),
        update(value, min, max, text) {
            // Moving the thumb costs a layout, and a step this small cannot be seen.
            const isNear = Math.abs(value - shown.value) < (max - min) / 1000
            if (isNear && min === shown.min && max === shown.max && text === shown.text) return
            shown = { value, min, max, text }
            Object.assign(input, { min, max, value })
            input.setAttribute('aria-valuetext', text)
        },
    }
}
