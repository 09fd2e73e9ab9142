import { byIndex, type Note } from '../../runtime/scoring/result.ts'
import type { Edit } from '../gestures/action.ts'
import type { PlanChange, Plan } from '../gestures/plan.ts'
import type { Target } from '../survey/target.ts'
import type { Simulation } from './simulation.ts'
import type { SearchState } from './state.ts'

/** The outcome of trying an edit that is meant to hit one note. */
export type Evaluation = {
    /** How the note was judged, if it was. */
    note: Note | undefined
    /** Whether the note is Perfect and on time. */
    isHit: boolean
    /** The other notes that do worse because of the edit. */
    harmed: Target[]
    /** The points won, minus the points lost. A hit is worth one point. */
    gain: number
}

/** Tells whether an edit hits its note and harms no other. */
export const isClean = ({ isHit, harmed }: Evaluation): boolean => isHit && harmed.length === 0

/** How the plan does on a note now. */
type NoteStatus = { note: Note | undefined; isPerfect: boolean; isHit: boolean }

/** All of these are in seconds. */
const timing = {
    /** A hit is on time if it is at most this early. */
    early: 0.012,
    /** The usual and the longest wait for a judgment once a finger is done. */
    usualWait: 1,
    longestWait: 5,
    /** Other notes are watched for this long after a change has ended. */
    sideEffects: 0.15,
    /** A change is followed for at most this long past the note. */
    followUp: 0.5,
}

/** A later note can still be repaired in its turn, so harming it counts for less. */
const laterWeight = 0.5

const points = { hit: 1, perfect: 0.9, great: 0.5, good: 0.3, miss: 0 }

/** A hit is on time if it is at most this many frames late. */
const latestHitFrames = 1.3

/** A timing error costs a point a second, but less than the gap between two judgments. */
const largestTimingPenalty = 0.19

const rejected: Evaluation = { note: undefined, isHit: false, harmed: [], gain: -Infinity }

/** Some engines judge a hit as late as they judge a miss, so the wait has to cover that time. */
const waitFor = ({ time, untouchedTime = time }: Target, inputOffset: number): number =>
    Math.max(
        timing.usualWait,
        Math.min(untouchedTime - time - inputOffset + timing.sideEffects, timing.longestWait),
    )

/** Evaluates edits to the plan by playing them. The first simulation has the run's frame rate. */
export class Evaluator {
    readonly #plan: Plan
    readonly #simulations: readonly Simulation[]
    readonly #targets: ReadonlyMap<number, Target>
    readonly #inputOffset: number

    constructor({ plan, targets, screen }: SearchState, simulations: readonly Simulation[]) {
        this.#plan = plan
        this.#simulations = simulations
        this.#targets = byIndex(targets)
        this.#inputOffset = screen.inputOffset
    }

    /** The `note` in the result comes from the first frame rate at which the note is not hit. */
    async statusOf(target: Target): Promise<NoteStatus> {
        const notes = await this.#outcomes(target)
        const failing = this.#simulations.findIndex(
            (run, i) => this.#pointsOf(notes[i], run) < points.hit,
        )
        return {
            note: notes[Math.max(0, failing)],
            isPerfect: notes.every((note) => note?.judgment === 'perfect'),
            isHit: failing < 0,
        }
    }

    commit(edit: Edit): void {
        const change = this.#plan.apply(edit)
        if (change) for (const run of this.#simulations) run.forget(change.from)
    }

    /**
     * Tries an edit and takes it back. `delay` is how long the note may take to be judged once
     * its finger is done. After an engine fault the edit stays, so that the plan reproduces it.
     */
    async evaluate(
        target: Target,
        edit: Edit,
        delay = waitFor(target, this.#inputOffset),
    ): Promise<Evaluation> {
        const current = await this.#outcomes(target)
        const rates = this.#simulations
            .map((run, i) => ({ run, old: current[i], was: this.#pointsOf(current[i], run) }))
            .sort((a, b) => a.was - b.was)
        const evaluation: Evaluation = { note: undefined, isHit: true, harmed: [], gain: 0 }
        for (const [i, { run, old, was }] of rates.entries()) {
            const change = this.#plan.apply(edit)
            if (!change) return rejected
            const isEnough = (note: Note | undefined): boolean => {
                const now = this.#pointsOf(note, run)
                return now > was || now === points.hit || (i > 0 && now === was)
            }
            const isTooLate = change.from > (old?.time ?? Number.MAX_VALUE)
            const { notes, until } = isTooLate
                ? { notes: [], until: -Infinity }
                : await this.#attempt(run, target, change, delay, isEnough)
            this.#plan.revert(change)

            const note = isTooLate ? old : notes.find(({ index }) => index === target.index)
            if (i === 0) evaluation.note = note
            if (!isEnough(note)) return { ...rejected, note: evaluation.note }
            evaluation.isHit &&= this.#pointsOf(note, run) === points.hit
            evaluation.gain += this.#pointsOf(note, run) - was
            const before = await run.outcomesIn(change.from, until)
            for (const [other, gain] of this.#sideEffects(run, before, notes, until)) {
                if (other === target) continue
                // No gain at another frame rate is worth a loss at the run's own.
                if (gain < 0 && run === this.#simulations[0] && i > 0)
                    return { ...rejected, note: evaluation.note }
                evaluation.gain +=
                    gain * (other.time > target.time + timing.early ? laterWeight : 1)
                if (gain < 0 && !evaluation.harmed.includes(other)) evaluation.harmed.push(other)
            }
        }
        return evaluation
    }

    async #outcomes(target: Target): Promise<(Note | undefined)[]> {
        const deadline =
            Math.max(this.#doneTime(target), target.untouchedTime ?? -Infinity) + timing.usualWait
        const notes: (Note | undefined)[] = []
        for (const run of this.#simulations) notes.push(await run.outcome(target.index, deadline))
        return notes
    }

    #doneTime(target: Target): number {
        return (
            Math.max(target.time, this.#plan.actionOf(target)?.end ?? -Infinity) + this.#inputOffset
        )
    }

    /** Plays the changed plan, and goes on past the note only if the note does well enough. */
    async #attempt(
        run: Simulation,
        target: Target,
        change: PlanChange,
        delay: number,
        isEnough: (note: Note) => boolean,
    ): Promise<{ notes: Note[]; until: number }> {
        const done = this.#doneTime(target)
        const quietTime = Math.min(change.to, done + timing.followUp) + timing.sideEffects
        const deadline = done + delay + 1 / run.fps
        let end = deadline
        let until = -Infinity
        const notes = await run.attempt(
            change.from,
            Math.max(quietTime, deadline),
            ({ frame: { time, judged } }) => {
                const note = judged.find(({ index }) => index === target.index)
                if (note) end = isEnough(note) ? quietTime : time
                return (until = time) >= end
            },
        )
        return { notes, until }
    }

    *#sideEffects(
        run: Simulation,
        before: Note[],
        after: Note[],
        until: number,
    ): Generator<[Target, number]> {
        const [old, fresh] = [byIndex(before), byIndex(after)]
        for (const index of new Set([...old.keys(), ...fresh.keys()])) {
            const other = this.#targets.get(index)
            if (!other?.isCounted) continue
            // A note still waiting has lost nothing if its time is yet to come.
            const waiting =
                other.time + this.#inputOffset > until - 2 / run.fps ? points.hit : points.miss
            const pointsFor = (note: Note | undefined): number =>
                note ? this.#pointsOf(note, run) : waiting
            yield [other, pointsFor(fresh.get(index)) - pointsFor(old.get(index))]
        }
    }

    #pointsOf(note: Note | undefined, run: Simulation): number {
        if (!note || note.judgment === 'miss') return points.miss
        const { index, judgment, accuracy } = note
        const isOnTime = accuracy >= -timing.early && accuracy <= latestHitFrames / run.fps
        const isTimingIgnored = run !== this.#simulations[0] || this.#targets.get(index)?.isHazard
        if (judgment === 'perfect' && (isOnTime || isTimingIgnored)) return points.hit
        return points[judgment] - Math.min(Math.abs(accuracy), largestTimingPenalty)
    }
}
