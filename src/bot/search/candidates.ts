import type { Note } from '../../runtime/scoring/result.ts'
import type { Action, Edit } from '../gestures/action.ts'
import {
    briefGestures,
    continuingGestures,
    lastingGestures,
    probingGestures,
    release,
    rest,
    tap,
    type Gesture,
} from '../gestures/gestures.ts'
import { nearestFirst, screenGrid, onePerSquare, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Evaluation } from './evaluator.ts'
import { actionFor, likeliestGesture } from './guess.ts'
import { neighbourEdits } from './neighbours.ts'
import type { SearchState } from './state.ts'
import {
    soonerOrLater,
    nearby,
    nudged,
    otherFingers,
    otherApproaches,
    shifted,
} from './variations.ts'

/** The caller evaluates each edit, and passes the evaluation back into the generator. */
type Edits = Generator<Edit, void, Evaluation>

/** An accuracy of this many seconds or more is not believed to be a timing error. */
const longestShift = 1

/** The engine has seen a finger lift by this many seconds after the finger's last note. */
const liftDelay = 0.07

/** The numbers of rows in the grids on which the screen is scanned. */
const grids = { coarse: 4, fine: [9, 20] }

/** Proposes edits that may hit a note which the plan does not, the likeliest and cheapest first. */
export class Candidates {
    readonly #state: SearchState
    readonly #target: Target
    /** How the note is judged now. */
    readonly #note: Note | undefined
    /** The action that most candidates are a variation of. */
    readonly #base: Action
    readonly #coarseGrid: Spot[]

    constructor(state: SearchState, target: Target, note: Note | undefined) {
        this.#state = state
        this.#target = target
        this.#note = note
        this.#coarseGrid = screenGrid(state.screen.aspect, grids.coarse)
        const gesture = likeliestGesture(state, target)
        const spot = state.history.hitSpots.spotFor(target) ??
            state.judgmentLine[0] ?? { x: 0, y: -0.5 }
        this.#base = state.plan.actionOf(target) ?? this.#action(gesture, spot)
    }

    *all(): Edits {
        if (this.#target.isHazard) yield* this.#neighbours()
        yield* this.#mirrored()
        yield* this.#keptDown()
        if (this.#target.spots.length === 0) yield* this.#forHidden()
        if (this.#state.history.hasHitArchetype(this.#target)) yield* this.#forKnownArchetype()
        else yield* this.#forNewArchetype()
    }

    /** A hint may have been made for a stage that is flipped, or for a screen of another width. */
    *#mirrored(): Edits {
        const { hints } = this.#state
        const hint = hints.of(this.#target)
        if (!hint?.action) return
        const base = this.#base
        const { gesture, spot } = hint.action
        const { angle } = gesture
        const angles = angle === undefined ? [angle] : [angle, Math.PI - angle, -angle]
        const x = (spot.x * this.#state.screen.aspect) / hints.aspect
        const spots = hint.isAimedByEye
            ? [base.spot]
            : [spot, { ...spot, x: -spot.x }, { ...spot, x }, { ...spot, x: -x }]
        for (const each of spots) {
            yield* this.#each(
                angles.map((turned) => ({
                    ...base,
                    spot: each,
                    gesture: { ...base.gesture, angle: turned },
                })),
            )
        }
    }

    /** A note that is missed well before its time was probably lost when some finger lifted. */
    *#keptDown(): Edits {
        const target = this.#target
        const lostAt = (this.#note?.time ?? Infinity) - this.#state.screen.inputOffset
        if (!this.#isJudgedByTouch(this.#note) || lostAt > target.time - liftDelay) return
        const lifted = this.#state.plannedIn(lostAt - liftDelay * 2, lostAt, target)
        const gestures = [...this.#state.history.gesturesFor(target), ...continuingGestures]
        for (const gesture of gestures.filter(({ lands }) => !lands).slice(0, 6)) {
            const action = this.#action(gesture, this.#base.spot)
            yield* this.#each(lifted.map(({ action: { finger } }) => ({ ...action, finger })))
        }
    }

    /** With nothing to show where the note is, the spot is more likely wrong than the gesture. */
    *#forHidden(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const known = history.gesturesFor(target)
        const gestures =
            known.length > 0 ? known.slice(0, 3) : target.leader ? [rest, release] : [tap]
        yield* this.#eachGesture(known, this.#base.spot)
        yield* this.#scan(gestures, onePerSquare([...history.hitSpots.all, ...judgmentLine], 0.2))
        yield* this.#scan(gestures, this.#coarseGrid)
    }

    *#forKnownArchetype(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const base = this.#base
        if (target.isTimeGuessed) yield* this.#retimed(base, this.#note)
        yield* this.#eachGesture(history.gesturesFor(target), base.spot)
        yield* this.#each(target.spots.slice(0, 4).map((spot) => ({ ...base, spot })))
        yield* this.#each([undefined, ...otherApproaches(target, base)])
        yield* this.#each(otherFingers(this.#state, target, base, nearby))
        yield* this.#each(nudged(base, [0.15]))
        yield* this.#briefGestures(base.spot)
        if (this.#isJudgedByTouch(this.#note)) yield* this.#neighbours()
        yield* this.#each(otherFingers(this.#state, target, base))
        yield* this.#scan([base.gesture], [...history.hitSpots.all, ...judgmentLine])
        yield* this.#each(soonerOrLater(target, base))
        yield* this.#neighbours()
        yield* this.#scan([base.gesture], this.#coarseGrid)
        yield* this.#forNewArchetype()
    }

    *#forNewArchetype(): Edits {
        const { judgmentLine, screen } = this.#state
        const { spots } = this.#target
        const { spot } = this.#base
        yield* this.#briefGestures(spot)
        yield* this.#continuations(spot)
        yield* this.#scan([tap], [...spots.slice(0, 4), ...judgmentLine, ...this.#coarseGrid])
        yield* this.#eachGesture(lastingGestures(this.#target), spot)
        yield* this.#neighbours()
        yield* this.#scan(probingGestures.slice(1), [...spots.slice(0, 4), ...this.#coarseGrid])
        for (const rows of grids.fine)
            yield* this.#scan(probingGestures.slice(0, 2), screenGrid(screen.aspect, rows))
    }

    #action(gesture: Gesture, spot: Spot): Action {
        return actionFor(this.#state, this.#target, gesture, spot)
    }

    /** Tells whether the note was judged because of a touch, and not because time ran out. */
    #isJudgedByTouch(note: Note | undefined): boolean {
        const { untouchedTime = Infinity } = this.#target
        return note !== undefined && (note.judgment !== 'miss' || note.time < untouchedTime - 0.05)
    }

    *#each(actions: Iterable<Action | undefined>): Edits {
        for (const action of actions) yield* this.#try(action)
    }

    *#eachGesture(gestures: readonly Gesture[], spot: Spot): Edits {
        yield* this.#each(gestures.map((gesture) => this.#action(gesture, spot)))
    }

    /**
     * Tries an action. If it hits but harms another note, it may have taken or crossed that note's
     * finger, so it is tried again with other fingers and approaches.
     */
    *#try(action: Action | undefined): Generator<Edit, Note | undefined, Evaluation> {
        const target = this.#target
        const { note, isHit } = yield [target, action]
        if (action && isHit) {
            const variations = [
                ...otherFingers(this.#state, target, action, nearby),
                ...otherApproaches(target, action),
            ]
            for (const other of variations) yield [target, other]
        }
        return note
    }

    /** Tries an action again, moved in time by the error that the engine reported for it. */
    *#retimed(action: Action, note: Note | undefined): Edits {
        const isTimed = action.gesture.lands || action.gesture.finish !== 'stay'
        if (isTimed && note && note.judgment !== 'miss' && Math.abs(note.accuracy) < longestShift)
            yield* this.#each([shifted(this.#target, action, -note.accuracy)])
    }

    *#briefGestures(spot: Spot): Edits {
        const tried: [Action, Note | undefined][] = []
        for (const gesture of briefGestures(this.#target)) {
            const action = this.#action(gesture, spot)
            const note = yield* this.#try(action)
            if (this.#target.isTimeGuessed) yield* this.#retimed(action, note)
            else tried.push([action, note])
        }
        for (const [action, note] of tried) yield* this.#retimed(action, note)
    }

    /** Tries the fingers of earlier notes, for a note that needs one but has no ref to say which. */
    *#continuations(spot: Spot): Edits {
        for (const gesture of continuingGestures)
            yield* this.#each(otherFingers(this.#state, this.#target, this.#action(gesture, spot)))
    }

    /** Tries gestures at many spots, then every gesture at the first where the note reacted. */
    *#scan(gestures: readonly Gesture[], spots: readonly Spot[]): Edits {
        let reactedAt: Spot | undefined
        for (const gesture of gestures) {
            for (const spot of nearestFirst(spots, this.#base.spot)) {
                const note = yield* this.#try(this.#action(gesture, spot))
                const isChanged =
                    note?.time !== this.#note?.time || note?.judgment !== this.#note?.judgment
                if (isChanged && this.#isJudgedByTouch(note)) reactedAt ??= spot
            }
        }
        if (!reactedAt) return
        yield* this.#briefGestures(reactedAt)
        if (!this.#state.history.hasHitArchetype(this.#target))
            yield* this.#eachGesture(lastingGestures(this.#target), reactedAt)
    }

    #neighbours(): Edits {
        return neighbourEdits(this.#state, this.#target, this.#base.spot, this.#note)
    }
}
