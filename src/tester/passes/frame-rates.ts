import type { Observer } from '../../driver/driver.ts'
import type { TouchScript } from '../../replay/touch-script.ts'
import type { BriefNote } from '../../runtime/scoring/result.ts'
import type { Finger, PlaySession } from '../../runtime/session.ts'
import { compareFrameRates, otherAccuracy, otherJudgment } from '../checks/frame-rates.ts'
import { perfectOrMiss, type Difference, type RatedPlay } from '../checks/frame-rates.ts'
import { faultObservation, type Observation } from '../findings.ts'
import { runHeadless } from '../headless.ts'
import type { Plays } from './plays.ts'
import type { Touches } from './touches.ts'
import { feeble, mistimed } from './retouch.ts'

/** The bot makes its touches work at the first three rates, so the others get other touches. */
const rates = { tuned: [30, 60, 240], untuned: [30, 120] }

/** Collects the notes that are hit by a finger as it lands, while no finger has moved. */
class Taps implements Observer<PlaySession> {
    readonly notes = new Set<number>()
    #isTap = false
    #time = -Infinity

    beforeFrame(time: number, fingers: readonly Finger[]): void {
        this.#isTap =
            fingers.some(({ st }) => st > this.#time) &&
            fingers.every(({ x, y, sx, sy }) => x === sx && y === sy)
        this.#time = time
    }

    afterFrame({ frame }: PlaySession): void {
        if (!this.#isTap) return
        for (const { index, judgment } of frame.judged)
            if (judgment !== 'miss') this.notes.add(index)
    }
}

type Trial = RatedPlay & { taps: Set<number> }

/** The same taps, of archetypes that are graded on timing. Any other note may go by its frame. */
const onlyTaps = (trials: readonly Trial[]): RatedPlay[] => {
    const all = trials.flatMap(({ notes }) => notes)
    const graded = all.filter(({ judgment }) => judgment === 'great' || judgment === 'good')
    const archetypes = new Set(graded.map(({ archetype }) => archetype))
    const isTap = ({ index, archetype }: BriefNote): boolean =>
        archetypes.has(archetype) && trials.every(({ taps }) => taps.has(index))
    return trials.map(({ fps, notes }) => ({ fps, notes: notes.filter(isTap) }))
}

type Comparison = {
    rates: number[]
    /** What was played, for the message. */
    words: string
    differenceOf: Difference
    pick?(trials: readonly Trial[]): RatedPlay[]
}

const comparisons = {
    exact: { rates: rates.tuned, words: 'the same touches', differenceOf: otherJudgment },
    mistimed: {
        rates: rates.untuned,
        words: 'the same mistimed taps',
        differenceOf: otherAccuracy,
        pick: onlyTaps,
    },
    feeble: { rates: rates.untuned, words: 'the same weak flicks', differenceOf: perfectOrMiss },
} satisfies Record<string, Comparison>

const compare = async (
    plays: Plays,
    { setup, script, input }: Touches,
    comparison: Comparison,
): Promise<Observation[]> => {
    const isAimedAt = await plays.aim()
    const trials: Trial[] = []
    for (const fps of comparison.rates) {
        const taps = new Taps()
        const observers = [...(setup.observers ?? []), taps]
        const options = { ...setup, fps, script, observers, checks: false as const }
        const { report, fault } = await runHeadless<'play'>('play', plays.level, options)
        if (fault) {
            const message = `${fault.message} (at ${fps} fps)`
            return [{ ...faultObservation(fault), message, mode: 'play', input }]
        }
        const notes = report.notes.filter(({ index }) => isAimedAt(index))
        trials.push({ fps, notes, taps: taps.notes })
    }
    const picked = comparison.pick?.(trials) ?? trials
    return compareFrameRates(picked, comparison.differenceOf, comparison.words).map((found) => ({
        ...found,
        mode: 'play',
        subject: found.archetype,
        cause: comparison.words,
        input,
    }))
}

const hasFlicks = ({ touches }: TouchScript): boolean =>
    touches.some(({ points }) =>
        points.some(({ x, y }) => x !== points[0]!.x || y !== points[0]!.y),
    )

/** Plays the same touches at several frame rates: the bot's, two spoilt copies, and the author's. */
export const frameRatesPass = async (whole: Plays): Promise<Observation[]> => {
    const plays = await whole.under([])
    const { script, setup } = await plays.botTouches()
    const { seed = 0 } = setup
    const found = await compare(plays, { script, setup }, comparisons.exact)
    // An archetype that fails with exact touches fails with any.
    const known = new Set(found.map(({ archetype }) => archetype))
    const spoilt = [
        ...(await compare(plays, { script: mistimed(script, seed), setup }, comparisons.mistimed)),
        ...(hasFlicks(script) && plays.depth !== 'quick'
            ? await compare(plays, { script: feeble(script, seed), setup }, comparisons.feeble)
            : []),
    ]
    found.push(...spoilt.filter(({ archetype }) => !known.has(archetype)))
    for (const input of whole.inputs)
        found.push(...(await compare(whole, input, comparisons.exact)))
    return found
}
