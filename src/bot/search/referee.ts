import type { Note } from '../../runtime/scoring/result.ts'
import type { Edit } from '../gestures/action.ts'
import type { Change, Plan } from '../gestures/plan.ts'
import type { Rehearsal } from './rehearsal.ts'
import type { Target } from '../survey/target.ts'

/** What came of trying an edit for a note's sake. */
export type Verdict = {
    /** How the note was judged, if it was. */
    note: Note | undefined
    /** The note is Perfect and on time. */
    isHit: boolean
    /** The other notes that are the worse for it. */
    victims: Target[]
    /** In notes won, less notes lost. */
    gain: number
}

/** How the plan does on a note now. */
export type Standing = { note: Note | undefined; isPerfect: boolean; isHit: boolean }

/** All in seconds. */
const timing = {
    /** The earliest that a hit is on time. The latest depends on the frame rate. */
    early: 0.012,
    /** How long to wait for a judgment once a finger is done: usually, and at most. */
    patience: 1,
    longestPatience: 5,
    /** How long after a change its side effects are watched for. */
    aftermath: 0.15,
    /** How far past the note a change is followed. */
    foresight: 0.5,
}

/** A later note can still be mended in its turn, so losing it counts for less. */
const laterWeight = 0.5

const worth = { hit: 1, perfect: 0.9, great: 0.5, good: 0.3, miss: 0 }

const refused: Verdict = { note: undefined, isHit: false, victims: [], gain: -Infinity }

/** Some engines judge a hit no sooner than a miss. */
const patienceFor = ({ time, idleTime = time }: Target): number =>
    Math.max(timing.patience, Math.min(idleTime - time + timing.aftermath, timing.longestPatience))

/** Weighs edits to the plan by playing them. The first rehearsal has the frame rate that counts. */
export class Referee {
    readonly #plan: Plan
    readonly #rehearsals: readonly Rehearsal[]
    readonly #targets: ReadonlyMap<number, Target>
    readonly #inputOffset: number

    constructor(
        plan: Plan,
        rehearsals: readonly Rehearsal[],
        targets: readonly Target[],
        inputOffset: number,
    ) {
        this.#plan = plan
        this.#rehearsals = rehearsals
        this.#targets = new Map(targets.map((target) => [target.index, target]))
        this.#inputOffset = inputOffset
    }

    /** `note` is from the first frame rate at which the note is not hit. */
    async standing(target: Target): Promise<Standing> {
        const notes = await this.#outcomes(target)
        const failing = this.#rehearsals.findIndex((at, i) => this.#worth(notes[i], at) < worth.hit)
        return {
            note: notes[Math.max(0, failing)],
            isPerfect: notes.every((note) => note?.judgment === 'perfect'),
            isHit: failing < 0,
        }
    }

    commit(edit: Edit): void {
        const change = this.#plan.apply(edit)
        if (change) for (const rehearsal of this.#rehearsals) rehearsal.forget(change.from)
    }

    /**
     * Tries an edit and takes it back. `delay` is how long the note may take to be judged once
     * its finger is done. After an engine fault the edit stays, so that the plan reproduces it.
     */
    async weigh(target: Target, edit: Edit, delay = patienceFor(target)): Promise<Verdict> {
        const current = await this.#outcomes(target)
        const rates = this.#rehearsals
            .map((at, i) => ({ at, old: current[i], was: this.#worth(current[i], at) }))
            .sort((a, b) => a.was - b.was)
        const verdict: Verdict = { note: undefined, isHit: true, victims: [], gain: 0 }
        for (const [i, { at, old, was }] of rates.entries()) {
            const change = this.#plan.apply(edit)
            if (!change) return refused
            const isEnough = (note: Note | undefined): boolean => {
                const now = this.#worth(note, at)
                return now > was || now === worth.hit || (i > 0 && now === was)
            }
            const isTooLate = change.from > (old?.time ?? Number.MAX_VALUE)
            const { notes, until } = isTooLate
                ? { notes: [], until: -Infinity }
                : await this.#attempt(at, target, change, delay, isEnough)
            this.#plan.revert(change)

            const note = isTooLate ? old : notes.find(({ index }) => index === target.index)
            if (i === 0) verdict.note = note
            if (!isEnough(note)) return { ...refused, note: verdict.note }
            verdict.isHit &&= this.#worth(note, at) === worth.hit
            verdict.gain += this.#worth(note, at) - was
            const before = await at.outcomesIn(change.from, until)
            for (const [other, gain] of this.#sideEffects(at, before, notes, until)) {
                if (other === target) continue
                // No gain at another frame rate is worth a loss at the one that counts.
                if (gain < 0 && at === this.#rehearsals[0] && i > 0)
                    return { ...refused, note: verdict.note }
                verdict.gain += gain * (other.time > target.time + timing.early ? laterWeight : 1)
                if (gain < 0 && !verdict.victims.includes(other)) verdict.victims.push(other)
            }
        }
        return verdict
    }

    async #outcomes(target: Target): Promise<(Note | undefined)[]> {
        const deadline =
            Math.max(this.#doneTime(target), target.idleTime ?? -Infinity) + timing.patience
        const notes: (Note | undefined)[] = []
        for (const at of this.#rehearsals) notes.push(await at.outcome(target.index, deadline))
        return notes
    }

    #doneTime(target: Target): number {
        return (
            Math.max(target.time, this.#plan.actionOf(target)?.end ?? -Infinity) + this.#inputOffset
        )
    }

    /** Plays on past the note only if it does well enough. */
    async #attempt(
        at: Rehearsal,
        target: Target,
        change: Change,
        delay: number,
        isEnough: (note: Note) => boolean,
    ): Promise<{ notes: Note[]; until: number }> {
        const done = this.#doneTime(target)
        const calm = Math.min(change.to, done + timing.foresight) + timing.aftermath
        const deadline = done + delay + 1 / at.fps
        let end = deadline
        let until = -Infinity
        const notes = await at.attempt(change.from, Math.max(calm, deadline), (time, judged) => {
            const note = judged.find(({ index }) => index === target.index)
            if (note) end = isEnough(note) ? calm : time
            return (until = time) >= end
        })
        return { notes, until }
    }

    *#sideEffects(
        at: Rehearsal,
        before: Note[],
        after: Note[],
        until: number,
    ): Generator<[Target, number]> {
        const [old, fresh] = [before, after].map(
            (notes) => new Map(notes.map((note) => [note.index, note])),
        )
        for (const index of new Set([...old!.keys(), ...fresh!.keys()])) {
            const other = this.#targets.get(index)
            if (!other) continue
            // A note still waiting has lost nothing if its time is yet to come.
            const waiting =
                other.time + this.#inputOffset > until - 2 / at.fps ? worth.hit : worth.miss
            const worthOf = (note: Note | undefined): number =>
                note ? this.#worth(note, at) : waiting
            yield [other, worthOf(fresh!.get(index)) - worthOf(old!.get(index))]
        }
    }

    #worth(note: Note | undefined, at: Rehearsal): number {
        if (!note || note.judgment === 'miss') return worth.miss
        const { index, judgment, accuracy } = note
        const isOnTime = accuracy >= -timing.early && accuracy <= 1.3 / at.fps
        const isExcused = at !== this.#rehearsals[0] || this.#targets.get(index)?.isHazard
        if (judgment === 'perfect' && (isOnTime || isExcused)) return worth.hit
        return worth[judgment] - Math.min(Math.abs(accuracy), 0.19)
    }
}
