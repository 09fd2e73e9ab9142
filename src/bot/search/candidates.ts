import type { Note } from '../../runtime/scoring/result.ts'
import {
    continuingGestures,
    lastingGestures,
    probingGestures,
    release,
    rest,
    tap,
    usualGestures,
} from '../gestures/gestures.ts'
import { onePerSquare, screenGrid, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Follower } from './follower.ts'
import type { SearchState } from './state.ts'
import { seemsToLast } from './sustained.ts'
import { Trials, type Edits } from './trials.ts'
import {
    hintVariations,
    nearby,
    nudged,
    otherApproaches,
    otherFingers,
    soonerOrLater,
} from './variations.ts'

/** The engine has seen a finger lift by this many seconds after the finger's last note. */
const liftDelay = 0.07

/** A note's own finger lands at most this many seconds before the note. */
const longestLead = 0.04

/** So many small changes to other notes are tried first, if one of them seems to be at fault. */
const firstNeighbourEdits = 40

/** The numbers of rows in the grids on which the screen is scanned. */
const grids = { coarse: 4, fine: [9, 20] }

/** Proposes edits that may hit a note which the plan does not, the likeliest and cheapest first. */
export class Candidates {
    readonly #state: SearchState
    readonly #target: Target
    /** How the note is judged now. */
    readonly #note: Note | undefined
    readonly #trials: Trials
    readonly #coarseGrid: Spot[]

    constructor(state: SearchState, follower: Follower, target: Target, note: Note | undefined) {
        this.#state = state
        this.#target = target
        this.#note = note
        this.#trials = new Trials(state, follower, target, note)
        this.#coarseGrid = screenGrid(state.screen.aspect, grids.coarse)
    }

    async *all(): Edits {
        if (this.#target.isHazard) yield* this.#trials.neighbours()
        yield* this.#trials.each(hintVariations(this.#state, this.#target, this.#trials.base))
        // A note that is played away from where it is drawn has a control, which may have moved.
        const hint = this.#state.hints.of(this.#target)
        if (hint?.action?.gesture.lands && !hint.isAimedByEye)
            yield* this.#trials.scan([this.#trials.base.gesture], this.#state.landmarks)
        yield* this.#keptDown()
        if (this.#isTakenEarly()) yield* this.#trials.neighbours(firstNeighbourEdits)
        if (this.#target.spots.length === 0) yield* this.#forHidden()
        if (this.#state.history.hasHitArchetype(this.#target)) yield* this.#forKnownArchetype()
        else yield* this.#forNewArchetype()
    }

    /** A note that is missed well before its time was probably lost when some finger lifted. */
    async *#keptDown(): Edits {
        const target = this.#target
        const lostAt = (this.#note?.time ?? Infinity) - this.#state.screen.inputOffset
        if (!this.#trials.isJudgedByTouch(this.#note) || lostAt > target.time - liftDelay) return
        const lifted = this.#state.plannedIn(lostAt - liftDelay * 2, lostAt, target)
        const gestures = [...this.#state.history.gesturesFor(target), ...continuingGestures]
        for (const gesture of gestures.filter(({ lands }) => !lands).slice(0, 6)) {
            const action = this.#trials.action(gesture, this.#trials.base.spot)
            yield* this.#trials.each(
                lifted.map(({ action: { finger } }) => ({ ...action, finger })),
            )
        }
        yield* this.#trials.followedTo()
    }

    /** With nothing to show where the note is, the spot is more likely wrong than the gesture. */
    async *#forHidden(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const known = history.gesturesFor(target)
        const gestures =
            known.length > 0 ? known.slice(0, 3) : target.leader ? [rest, release] : [tap]
        yield* this.#trials.eachGesture(known, this.#trials.base.spot)
        yield* this.#trials.scan(
            gestures,
            onePerSquare([...history.hitSpots.all, ...judgmentLine], 0.2),
        )
        yield* this.#trials.scan(gestures, this.#coarseGrid)
    }

    async *#forKnownArchetype(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const base = this.#trials.base
        if (target.isTimeGuessed) yield* this.#trials.retimed(base, this.#note)
        yield* this.#trials.eachGesture(history.gesturesFor(target), base.spot)
        if (base.end > base.time) yield* this.#trials.sustained(base.spot)
        yield* this.#trials.each(target.spots.slice(0, 4).map((spot) => ({ ...base, spot })))
        yield* this.#trials.each([undefined, ...otherApproaches(target, base)])
        yield* this.#trials.each(otherFingers(this.#state, target, base, nearby))
        yield* this.#trials.each(nudged(base, [0.15]))
        yield* this.#trials.briefGestures(base.spot)
        if (this.#trials.isJudgedByTouch(this.#note)) yield* this.#trials.neighbours()
        yield* this.#trials.each(otherFingers(this.#state, target, base))
        if (target.leader) yield* this.#trials.followedTo()
        yield* this.#trials.scan([base.gesture], [...history.hitSpots.all, ...judgmentLine])
        yield* this.#trials.each(soonerOrLater(target, base))
        yield* this.#trials.neighbours()
        yield* this.#trials.scan([base.gesture], this.#coarseGrid)
        yield* this.#forNewArchetype()
    }

    async *#forNewArchetype(): Edits {
        const { judgmentLine, screen } = this.#state
        const { spots, leader } = this.#target
        const { spot } = this.#trials.base
        // Each try at a long note is costly, so what suits long notes comes first.
        const isLong = seemsToLast(this.#target, screen.inputOffset)
        if (isLong) {
            yield* this.#trials.eachGesture(usualGestures(this.#target).slice(0, 3), spot)
            yield* this.#trials.sustained(spot)
        }
        yield* this.#trials.briefGestures(spot)
        yield* this.#trials.continuations(spot)
        if (leader) yield* this.#trials.followedTo()
        if (!isLong && spots.length > 0) yield* this.#trials.sustained(spot)
        yield* this.#trials.scan(
            [tap],
            [...spots.slice(0, 4), ...judgmentLine, ...this.#coarseGrid],
        )
        if (spots.length > 0) yield* this.#trials.twoFingers(spot)
        yield* this.#trials.scan([tap], this.#state.landmarks)
        yield* this.#trials.eachGesture(lastingGestures(this.#target), spot)
        yield* this.#trials.neighbours()
        if (!leader) yield* this.#trials.followedTo()
        yield* this.#trials.scan(probingGestures.slice(1), [
            ...spots.slice(0, 4),
            ...this.#coarseGrid,
        ])
        // A note that is drawn is not looked for all over, if other notes are hit where they are drawn.
        if (spots[0]?.sprite !== undefined && this.#state.history.hitSpots.areWhereDrawn) return
        for (const rows of grids.fine)
            yield* this.#trials.scan(probingGestures.slice(0, 2), screenGrid(screen.aspect, rows))
    }

    /** Tells whether the note is hit too early for its own finger to have done it. */
    #isTakenEarly(): boolean {
        const note = this.#note
        const { inputOffset } = this.#state.screen
        return (
            note !== undefined &&
            note.judgment !== 'miss' &&
            note.time - inputOffset < this.#trials.base.time - longestLead
        )
    }
}
