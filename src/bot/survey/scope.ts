import { isInStretches, type Stretch } from '../../driver/stretches.ts'
import { byIndex } from '../../runtime/scoring/result.ts'
import { actionOf } from '../gestures/action.ts'
import type { Hints } from '../hints.ts'
import type { Target } from './target.ts'

/** A note lies well inside a stretch if its judgment windows do, which takes this many seconds. */
const margin = 0.4

/** A note in a stretch has been judged by this many seconds after the stretch's end. */
const aftermath = 5

/** The time after which a run has nothing more to tell about the notes in the stretches. */
export const lastTimeOf = (stretches: readonly Stretch[] | undefined): number =>
    stretches ? (stretches.at(-1)?.to ?? -Infinity) + aftermath : Infinity

/** Adds the margins to the span of time in which a note is played. */
export const withMargins = (from: number, to: number, inputOffset: number): Stretch => ({
    from: from + Math.min(inputOffset, 0) - margin,
    to: to + Math.max(inputOffset, 0) + margin,
})

/** So that rounding does not put a note outside the very stretch that was made for it. */
const slack = 1e-3

export const liesInside = (stretches: readonly Stretch[] | undefined, span: Stretch): boolean =>
    stretches?.some(({ from, to }) => span.from + slack >= from && span.to - slack <= to) ?? true

/**
 * Finds when the play of each note starts, which for a part of a slide is at the slide's head.
 * `hints` tell how a note is played, if that is known. The targets must be in order of time.
 */
export const startTimesOf = (targets: readonly Target[], hints: Hints): Map<number, number> => {
    const starts = new Map<number, number>()
    for (const target of targets) {
        const { index, time, leader } = target
        const hint = hints.of(target)
        const earlier = hint?.action?.gesture.lands ? [] : [leader?.index, hint?.landedAt]
        starts.set(index, Math.min(time, ...earlier.map((other) => starts.get(other!) ?? time)))
    }
    return starts
}

/** Keeps the notes that are in the stretches, and counts those that lie well inside. */
export const narrowTo = (
    stretches: readonly Stretch[] | undefined,
    all: Target[],
    hints: Hints,
    inputOffset: number,
): Target[] => {
    if (!stretches) return all
    const starts = startTimesOf(all, hints)
    const targets = all.filter(({ time }) => isInStretches(stretches, time + inputOffset))
    const kept = byIndex(targets)
    const stretchOf = ({ time }: Target): Stretch | undefined =>
        stretches.find(({ to }) => time + inputOffset <= to)
    for (const target of targets) {
        const hinted = hints.of(target)?.action
        const { time, end } = hinted
            ? actionOf(target, hinted.gesture, hinted.spot, hinted.finger)
            : { time: target.time, end: target.time }
        const from = Math.min(time, starts.get(target.index)!)
        target.isCounted = liesInside(stretches, withMargins(from, end, inputOffset))
        for (const link of ['previous', 'next', 'leader', 'follower'] as const) {
            const other = target[link]
            if (other && !(kept.has(other.index) && stretchOf(other) === stretchOf(target)))
                target[link] = undefined
        }
    }
    return targets
}
