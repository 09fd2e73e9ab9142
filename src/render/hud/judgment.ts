import type { EngineConfigurationAnimation, EngineConfigurationAnimationTween } from '@sonolus/core'
import type { UiConfiguration } from '../../content/level.ts'
import { easings } from '../../runtime/easing.ts'
import type { Box } from '../../runtime/frame.ts'
import type { Judgment, Note } from '../../runtime/scoring/result.ts'
import type { Session } from '../../runtime/session.ts'
import type { Word } from './atlas.ts'
import type { Moment } from './gauges.ts'
import type { IconName } from './icons.ts'
import { beginLabel, capShare, drawLabel } from './label.ts'
import type { Pen } from './pen.ts'
import { judgmentColors, theme } from './theme.ts'

type Layout = Pick<Session, 'hud' | 'ui'>
type Mark = { word: Word } | { icon: IconName; turns: number }
type Style = Exclude<UiConfiguration['judgmentErrorStyle'], 'none'>

const judgmentWords: Record<Judgment, Word> = {
    perfect: 'PERFECT',
    great: 'GREAT',
    good: 'GOOD',
    miss: 'MISS',
}

const pointing = (icon: IconName, turns: number): [Mark, Mark] => [
    { icon, turns },
    { icon, turns: (turns + 2) % 4 },
]

const plus: Mark = { icon: 'plus', turns: 0 }
const minus: Mark = { icon: 'minus', turns: 0 }

/** Each style has a mark for a late hit and one for an early hit, and is named after the first. */
const marks: Record<Style, [Mark, Mark]> = {
    late: [{ word: 'LATE' }, { word: 'EARLY' }],
    early: [{ word: 'EARLY' }, { word: 'LATE' }],
    plus: [plus, minus],
    minus: [minus, plus],
    arrowUp: pointing('arrow', 0),
    arrowLeft: pointing('arrow', 1),
    arrowDown: pointing('arrow', 2),
    arrowRight: pointing('arrow', 3),
    triangleUp: pointing('triangle', 0),
    triangleLeft: pointing('triangle', 1),
    triangleDown: pointing('triangle', 2),
    triangleRight: pointing('triangle', 3),
}

/** A late mark goes on the (x, y) side of the judgment. `flips` puts an early one opposite. */
const placements: Record<
    UiConfiguration['judgmentErrorPlacement'],
    { x: number; y: number; flips?: true }
> = {
    left: { x: -1, y: 0 },
    right: { x: 1, y: 0 },
    leftRight: { x: 1, y: 0, flips: true },
    top: { x: 0, y: 1 },
    bottom: { x: 0, y: -1 },
    topBottom: { x: 0, y: -1, flips: true },
    center: { x: 0, y: 0 },
}

const tween = (
    { from, to, duration, ease }: EngineConfigurationAnimationTween,
    age: number,
): number => (age >= duration ? to : from + (to - from) * easings[ease](age / duration))

const enterAnimated = (
    pen: Pen,
    box: Box | undefined,
    { scale, alpha }: EngineConfigurationAnimation,
    age: number,
): box is Box => pen.enter(box, tween(scale, age), tween(alpha, age))

const errorMark = (ui: UiConfiguration, { judgment, accuracy }: Note): Mark | undefined => {
    if (ui.judgmentErrorStyle === 'none' || judgment === 'miss') return undefined
    if (!accuracy || Math.abs(accuracy) * 1000 < ui.judgmentErrorMin) return undefined
    return marks[ui.judgmentErrorStyle][accuracy > 0 ? 0 : 1]
}

export const drawJudgment = (pen: Pen, { hud, ui }: Layout, { time, standing }: Moment): void => {
    const { last } = standing
    const box = hud.judgment
    if (!last || !enterAnimated(pen, box, ui.judgmentAnimation, Math.max(0, time - last.time)))
        return

    const word = judgmentWords[last.judgment]
    const height = capShare * box.height
    const width = pen.wordWidth(word) * height
    const left = beginLabel(pen, box, width)
    const mark = errorMark(ui, last)
    const replaces = mark && ui.judgmentErrorPlacement === 'center'
    if (!replaces) pen.ink(judgmentColors[last.judgment]).word(word, left, 0, height)
    if (!mark) return

    const late = last.accuracy > 0
    const side = placements[ui.judgmentErrorPlacement]
    const way = side.flips && !late ? -1 : 1
    const markHeight = height * (replaces ? 1 : 'word' in mark ? 0.55 : 0.8)
    const markWidth = markHeight * ('word' in mark ? pen.wordWidth(mark.word) : 1)
    const gap = 0.3 * height
    const x = left + width / 2 + way * side.x * ((width + markWidth) / 2 + gap)
    const y = way * side.y * ((height + markHeight) / 2 + gap)
    pen.ink(late ? theme.late : theme.early)
    if ('word' in mark) pen.word(mark.word, x - markWidth / 2, y, markHeight)
    else pen.icon(mark.icon, x, y, markHeight, mark.turns)
}

export const drawCombo = (pen: Pen, { hud, ui }: Layout, { time, standing }: Moment): void => {
    const { combo, last, great, good, miss } = standing
    if (!combo) return
    const age = last ? Math.max(0, time - last.time) : Infinity
    const color = good + miss ? theme.text : great ? theme.accent : theme.gold
    if (enterAnimated(pen, hud.comboValue, ui.comboAnimation, age)) {
        drawLabel(pen, hud.comboValue, String(combo), color)
    }
    if (enterAnimated(pen, hud.comboText, ui.comboAnimation, age)) {
        const height = 0.55 * hud.comboText.height
        const left = beginLabel(pen, hud.comboText, pen.wordWidth('COMBO') * height)
        pen.ink(color, 0.85).word('COMBO', left, 0, height)
    }
}
