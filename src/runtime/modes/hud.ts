import type { Mode, UiConfiguration } from '../../content/level.ts'
import type { Box } from '../frame.ts'
import type { Machine } from '../machine.ts'
import type { HudElement } from '../session.ts'

type Visibility = Extract<keyof UiConfiguration, `${string}Visibility`>

const playElements: HudElement[] = [
    'menu',
    'judgment',
    'comboValue',
    'comboText',
    'primaryMetricBar',
    'primaryMetricValue',
    'secondaryMetricBar',
    'secondaryMetricValue',
]

/** The rows of Runtime UI. */
export const hudElements: Record<Mode, readonly HudElement[]> = {
    play: playElements,
    watch: [...playElements, 'progress', 'progressGraph'],
    preview: ['menu', 'progress'],
    tutorial: ['menu', 'previous', 'next', 'instruction'],
}

const playVisibilities: Visibility[] = [
    'menuVisibility',
    'judgmentVisibility',
    'comboVisibility',
    'primaryMetricVisibility',
    'secondaryMetricVisibility',
]

/** The rows of Runtime UI Configuration. Some engines read the progress graph's from a row of its own. */
export const hudVisibilities: Record<Mode, readonly Visibility[]> = {
    play: playVisibilities,
    watch: [...playVisibilities, 'progressVisibility', 'progressVisibility'],
    preview: ['menuVisibility', 'progressVisibility'],
    tutorial: ['menuVisibility', 'tutorialNavigationVisibility', 'tutorialInstructionVisibility'],
}

const boxOf = (row: Float32Array): Box => {
    const [
        anchorX = 0,
        anchorY = 0,
        pivotX = 0,
        pivotY = 0,
        width = 0,
        height = 0,
        rotation = 0,
        alpha = 0,
    ] = row
    // Preview and tutorial rows have no alignment cell.
    const align = row.length === 10 ? row[8]! : 0
    const isPlaced = row.every((value) => Number.isFinite(value))
    const box = {
        anchorX,
        anchorY,
        pivotX,
        pivotY,
        width,
        height,
        rotation,
        alpha,
        align,
        background: row.at(-1) !== 0,
    }
    return isPlaced ? box : boxOf(new Float32Array(row.length))
}

export const readHud = ({ mode, memory }: Machine): Partial<Record<HudElement, Box>> => {
    const cells = memory.view(memory.blocks.ui)
    const stride = cells.length / hudElements[mode].length
    return Object.fromEntries(
        hudElements[mode].map((name, i) => [
            name,
            boxOf(cells.subarray(i * stride, (i + 1) * stride)),
        ]),
    )
}
