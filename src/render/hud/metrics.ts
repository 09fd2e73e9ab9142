import type { Metric } from '../../content/engine.ts'
import type { Box, Frame } from '../../runtime/frame.ts'
import type { Note, Standing } from '../../runtime/scoring/result.ts'
import { formatTime } from './format.ts'
import type { IconName } from './icons.ts'
import { drawLabel } from './label.ts'
import type { Pen } from './pen.ts'
import { judgmentColors, theme } from './theme.ts'

type Course = { readonly notes: readonly Note[]; readonly endTime: number }
type Moment = Pick<Frame, 'time' | 'standing'>
type Read = (frame: Moment, course: Course) => number

/** `share` fills the bar. Without it the bar shows the latest timing errors. */
type Gauge = {
    icon: IconName
    color: number
    value: Read
    share?: Read
    format: (value: number) => string
}

const maxScore = 1_000_000
const heatmapNotes = 32
/** Seconds from the middle of the heatmap to either end. */
const heatmapReach = 0.125
const lowLife = 0.25

const judged = ({ perfect, great, good, miss }: Standing): number => perfect + great + good + miss
const whole = (value: number): string => String(Math.floor(value))

/** Cut off and not rounded, so that only a flawless play shows 100%. */
const percent = (share: number): string =>
    `${(Math.floor(share * 10_000 + 1e-6) / 100).toFixed(2)}%`

const percentage = (icon: IconName, color: number, share: Read): Gauge => ({
    icon,
    color,
    value: share,
    share,
    format: percent,
})

const counter = (icon: IconName, color: number, value: Read, max: Read): Gauge => ({
    icon,
    color,
    value,
    share: (frame, course) => value(frame, course) / max(frame, course),
    format: whole,
})

const ofJudged =
    (count: Read, atFirst: number): Read =>
    (frame, course) =>
        judged(frame.standing) ? count(frame, course) / judged(frame.standing) : atFirst

const total: Read = ({ standing }) => standing.totalCount
const perfect: Read = ({ standing }) => standing.perfect
const imperfect: Read = ({ standing }) => judged(standing) - standing.perfect
const miss: Read = ({ standing }) => standing.miss

/** The accuracy score counts up to its total, and is truncated on the way. */
const accurateNotes: Read = ({ standing }) =>
    Math.min(
        judged(standing),
        ((standing.accuracyScore + Math.sign(standing.accuracyScore)) * standing.totalCount) /
            maxScore,
    )

const meanError: Read = (_, { notes }) => {
    let sum = 0
    let hits = 0
    for (let index = Math.max(0, notes.length - heatmapNotes); index < notes.length; index++) {
        if (notes[index]!.judgment === 'miss') continue
        sum += notes[index]!.accuracy
        hits++
    }
    return Math.round((1000 * sum) / hits) || 0
}

export const gauges: Record<Metric, Gauge> = {
    arcade: counter(
        'star',
        theme.accent,
        ({ standing }) => standing.arcadeScore,
        () => maxScore,
    ),
    arcadePercentage: percentage(
        'star',
        theme.accent,
        ({ standing }) => standing.arcadeScore / maxScore,
    ),
    accuracy: counter(
        'target',
        theme.accent,
        ({ standing }) => standing.accuracyScore,
        () => maxScore,
    ),
    accuracyPercentage: percentage('target', theme.accent, ofJudged(accurateNotes, 1)),
    life: counter(
        'heart',
        theme.life,
        ({ standing }) => standing.life,
        ({ standing }) => standing.maxLife,
    ),
    perfect: counter('check', judgmentColors.perfect, perfect, total),
    perfectPercentage: percentage('check', judgmentColors.perfect, ofJudged(perfect, 1)),
    greatGoodMiss: counter('wave', judgmentColors.good, imperfect, total),
    greatGoodMissPercentage: percentage('wave', judgmentColors.good, ofJudged(imperfect, 0)),
    miss: counter('cross', judgmentColors.miss, miss, total),
    missPercentage: percentage('cross', judgmentColors.miss, ofJudged(miss, 0)),
    errorHeatmap: {
        icon: 'spread',
        color: theme.accent,
        value: meanError,
        format: (value) => `${value > 0 ? '+' : ''}${value}ms`,
    },
    time: {
        ...counter(
            'clock',
            theme.accent,
            ({ time }) => Math.max(0, time),
            (_, { endTime }) => endTime,
        ),
        format: formatTime,
    },
}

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

export const drawMetricBar = (
    pen: Pen,
    box: Box | undefined,
    metric: Metric,
    frame: Moment,
    course: Course,
): void => {
    if (!pen.enter(box)) return
    const gauge = gauges[metric]
    const share = Math.max(0, Math.min(1, gauge.share?.(frame, course) || 0))
    const color = metric === 'life' && share <= lowLife ? theme.danger : gauge.color
    const { width, height } = box
    const half = 0.34 * height
    const hasIcon = width >= 2 * height
    const right = width / 2 - (height / 2 - half)
    const left = hasIcon ? 0.95 * height - width / 2 : -right

    pen.panel(box)
    if (hasIcon) pen.ink(color).icon(gauge.icon, (height - width) / 2, 0, 0.62 * height)
    pen.ink(theme.text, 0.1).rounded(left, -half, right, half, 0.14 * height)
    if (!gauge.share)
        return drawHeatmap(pen, course.notes, (left + right) / 2, (right - left) / 2, half)
    const filled = share * (right - left)
    const start = box.align > 0 ? right - filled : left
    pen.ink(color, 0.5).rounded(start, -half, start + filled, half, 0.14 * height)
}

export const drawMetricValue = (
    pen: Pen,
    box: Box | undefined,
    metric: Metric,
    frame: Moment,
    course: Course,
): void => {
    const { value, format } = gauges[metric]
    if (pen.enter(box)) drawLabel(pen, box, format(value(frame, course)), theme.text)
}
