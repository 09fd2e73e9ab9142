import type { Metric } from '../../content/engine.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Note, Standing } from '../../runtime/scoring/result.ts'
import { formatTime } from './format.ts'
import type { IconName } from './icons.ts'
import { judgmentColors, theme } from './theme.ts'

export type ScoredSession = { readonly notes: readonly Note[]; readonly endTime: number }
export type Moment = Pick<Frame, 'time' | 'standing'>
type Read = (frame: Moment, session: ScoredSession) => number

/** A gauge shows one metric. `share` fills its bar; without one, the bar is an error heatmap. */
type Gauge = {
    icon: IconName
    color: number
    value: Read
    share?: Read
    format: (value: number) => string
}

const maxScore = 1_000_000
/** The heatmap and its mean error cover this many of the latest notes. */
export const heatmapNotes = 32

const judged = ({ perfect, great, good, miss }: Standing): number => perfect + great + good + miss
const whole = (value: number): string => String(Math.floor(value))

/** A percentage is cut off rather than rounded, so that only a flawless play shows 100%. */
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
    share: (frame, session) => value(frame, session) / max(frame, session),
    format: whole,
})

const ofJudged =
    (count: Read, atFirst: number): Read =>
    (frame, session) =>
        judged(frame.standing) ? count(frame, session) / judged(frame.standing) : atFirst

const arcade: Read = ({ standing }) => standing.arcadeScore
const arcadeShare: Read = ({ standing }) => standing.arcadeScore / maxScore
const accuracy: Read = ({ standing }) => standing.accuracyScore
const life: Read = ({ standing }) => standing.life
const elapsed: Read = ({ time }) => Math.max(0, time)
const total: Read = ({ standing }) => standing.totalCount
const perfect: Read = ({ standing }) => standing.perfect
const imperfect: Read = ({ standing }) => judged(standing) - standing.perfect
const miss: Read = ({ standing }) => standing.miss

/** Converts the accuracy score to notes, adding back the point that truncation may have cost. */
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
    arcade: counter('star', theme.accent, arcade, () => maxScore),
    arcadePercentage: percentage('star', theme.accent, arcadeShare),
    accuracy: counter('target', theme.accent, accuracy, () => maxScore),
    accuracyPercentage: percentage('target', theme.accent, ofJudged(accurateNotes, 1)),
    life: counter('heart', theme.life, life, ({ standing }) => standing.maxLife),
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
        ...counter('clock', theme.accent, elapsed, (_, { endTime }) => endTime),
        format: formatTime,
    },
}
