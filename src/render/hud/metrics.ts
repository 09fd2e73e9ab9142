import type { Metric } from '../../content/engine.ts'
import type { Box } from '../../runtime/frame.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import { clampShare } from '../layout.ts'
import { gauges, heatmapNotes, type Moment, type ScoredSession } from './gauges.ts'
import { drawLabel } from './label.ts'
import type { Pen } from './pen.ts'
import { judgmentColors, theme } from './theme.ts'

type DrawMetric = (
    pen: Pen,
    box: Box | undefined,
    metric: Metric,
    frame: Moment,
    session: ScoredSession,
) => void

/** Each end of the heatmap stands for an error of this many seconds. */
const heatmapReach = 0.125
const lowLife = 0.25

const drawHeatmap = (
    pen: Pen,
    notes: readonly Note[],
    middle: number,
    reach: number,
    half: number,
): void => {
    const tick = half / 9
    pen.ink(theme.text, 0.7).rect(middle - tick / 2, -1.3 * half, middle + tick / 2, 1.3 * half)
    for (let age = Math.min(heatmapNotes, notes.length) - 1; age >= 0; age--) {
        const { judgment, accuracy } = notes[notes.length - 1 - age]!
        if (judgment === 'miss') continue
        const x = middle + Math.max(-1, Math.min(1, accuracy / heatmapReach)) * (reach - 2 * tick)
        pen.ink(judgmentColors[judgment], age ? 0.5 * (1 - age / heatmapNotes) : 1)
        pen.rect(x - tick, -half, x + tick, half)
    }
}

export const drawMetricBar: DrawMetric = (pen, box, metric, frame, session) => {
    if (!pen.enter(box)) return
    const gauge = gauges[metric]
    const share = clampShare(gauge.share?.(frame, session) ?? 0)
    const color = metric === 'life' && share <= lowLife ? theme.danger : gauge.color
    const { width, height } = box
    const half = 0.34 * height
    const hasIcon = width >= 2 * height
    const right = width / 2 - (height / 2 - half)
    const left = hasIcon ? 0.95 * height - width / 2 : -right

    pen.panel(box)
    if (hasIcon) pen.ink(color).icon(gauge.icon, (height - width) / 2, 0, 0.62 * height)
    pen.ink(theme.text, 0.1).rounded(left, right, half, 0.14 * height)
    if (!gauge.share)
        return drawHeatmap(pen, session.notes, (left + right) / 2, (right - left) / 2, half)
    const filled = share * (right - left)
    const start = box.align > 0 ? right - filled : left
    pen.ink(color, 0.5).rounded(start, start + filled, half, 0.14 * height)
}

export const drawMetricValue: DrawMetric = (pen, box, metric, frame, session) => {
    const { value, format } = gauges[metric]
    if (pen.enter(box)) drawLabel(pen, box, format(value(frame, session)), theme.text)
}
