import type { VisibilityName } from '../../content/engine.ts'
import type { Mode } from '../../content/level.ts'
import type { Box } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { BoxCell } from '../memory/cells.ts'

const playElements = [
    'menu',
    'judgment',
    'comboValue',
    'comboText',
    'primaryMetricBar',
    'primaryMetricValue',
    'secondaryMetricBar',
    'secondaryMetricValue',
] as const

const elements = {
    play: playElements,
    watch: [...playElements, 'progress', 'progressGraph'],
    preview: ['menu', 'progress'],
    tutorial: ['menu', 'previous', 'next', 'instruction'],
} as const

export type HudElement = (typeof elements)[keyof typeof elements][number]

/** The elements in the order of their rows in Runtime UI. */
export const hudElements: Record<Mode, readonly HudElement[]> = elements

const playVisibilities: VisibilityName[] = [
    'menuVisibility',
    'judgmentVisibility',
    'comboVisibility',
    'primaryMetricVisibility',
    'secondaryMetricVisibility',
]

/** The rows of Runtime UI Configuration. Some engines read a second one for the progress graph. */
export const hudVisibilities: Record<Mode, readonly VisibilityName[]> = {
    play: playVisibilities,
    watch: [...playVisibilities, 'progressVisibility', 'progressVisibility'],
    preview: ['menuVisibility', 'progressVisibility'],
    tutorial: ['menuVisibility', 'tutorialNavigationVisibility', 'tutorialInstructionVisibility'],
}

/** An element with a cell that is not finite is hidden, like one that was never placed. */
const boxOf = (cells: Float32Array): Box => {
    const row = cells.every(Number.isFinite) ? cells : new Float32Array(cells.length)
    return {
        anchorX: row[BoxCell.anchorX]!,
        anchorY: row[BoxCell.anchorY]!,
        pivotX: row[BoxCell.pivotX]!,
        pivotY: row[BoxCell.pivotY]!,
        width: row[BoxCell.width]!,
        height: row[BoxCell.height]!,
        rotation: row[BoxCell.rotation]!,
        alpha: row[BoxCell.alpha]!,
        align: BoxCell.align < row.length - 1 ? row[BoxCell.align]! : 0,
        background: row.at(-1) !== 0,
    }
}

export const readHud = ({ mode, memory }: Machine): Partial<Record<HudElement, Box>> => {
    const cells = memory.views.ui
    const stride = cells.length / hudElements[mode].length
    return Object.fromEntries(
        hudElements[mode].map((name, i) => [
            name,
            boxOf(cells.subarray(i * stride, (i + 1) * stride)),
        ]),
    )
}
