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
    usualGestures,
    type Gesture,
} from '../gestures/gestures.ts'
import { nearestFirst, screenGrid, onePerSquare, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Evaluation } from './evaluator.ts'
import type { Follower } from './follower.ts'
import { actionFor, likeliestGesture } from './guess.ts'
import { neighbourEdits } from './neighbours.ts'
import type { SearchState } from './state.ts'
import { followingActions, seemsToLast, sustainedActions } from './sustained.ts'
import {
    soonerOrLater,
    nearby,
    nudged,
    otherFingers,
    otherApproaches,
    shifted,
    hintVariations,
    withTwoFingers,
} from './variations.ts'

/** The caller evaluates each edit, and passes the evaluation back into the generator. */
type Edits = AsyncGenerator<Edit, void, Evaluation>

/** An accuracy of this many seconds or more is not believed to be a timing error. */
const longestShift = 1

/** The engine has seen a finger lift by this many seconds after the finger's last note. */
const liftDelay = 0.07

/** So many small changes to other notes are tried first, if one of them seems to be at fault. */
const firstNeighbourEdits = 40

/** The numbers of rows in the grids on which the screen is scanned. */
const grids = { coarse: 4, fine: [9, 20] }

/** Proposes edits that may hit a note which the plan does not, the likeliest and cheapest first. */
export class Candidates {
    readonly #state: SearchState
    readonly #follower: Follower
    readonly #target: Target
    /** How the note is judged now. */
    readonly #note: Note | undefined
    /** The action that most candidates are a variation of. */
    readonly #base: Action
    readonly #coarseGrid: Spot[]

    constructor(state: SearchState, follower: Follower, target: Target, note: Note | undefined) {
        this.#follower = follower
        this.#state = state
        this.#target = target
        this.#note = note
        this.#coarseGrid = screenGrid(state.screen.aspect, grids.coarse)
        const gesture = likeliestGesture(state, target)
        const spot = state.history.hitSpots.spotFor(target) ??
            state.judgmentLine[0] ?? { x: 0, y: -0.5 }
        this.#base = state.plan.actionOf(target) ?? this.#action(gesture, spot)
    }

    async *all(): Edits {
        if (this.#target.isHazard) yield* this.#neighbours()
        yield* this.#each(hintVariations(this.#state, this.#target, this.#base))
        // A note that is played away from where it is drawn has a control, which may have moved.
        const hint = this.#state.hints.of(this.#target)
        if (hint?.action?.gesture.lands && !hint.isAimedByEye)
            yield* this.#scan([this.#base.gesture], this.#state.landmarks)
        yield* this.#keptDown()
        if (this.#isTakenEarly()) yield* this.#neighbours(firstNeighbourEdits)
        if (this.#target.spots.length === 0) yield* this.#forHidden()
        if (this.#state.history.hasHitArchetype(this.#target)) yield* this.#forKnownArchetype()
        else yield* this.#forNewArchetype()
    }

    /** A note that is missed well before its time was probably lost when some finger lifted. */
    async *#keptDown(): Edits {
        const target = this.#target
        const lostAt = (this.#note?.time ?? Infinity) - this.#state.screen.inputOffset
        if (!this.#isJudgedByTouch(this.#note) || lostAt > target.time - liftDelay) return
        const lifted = this.#state.plannedIn(lostAt - liftDelay * 2, lostAt, target)
        const gestures = [...this.#state.history.gesturesFor(target), ...continuingGestures]
        for (const gesture of gestures.filter(({ lands }) => !lands).slice(0, 6)) {
            const action = this.#action(gesture, this.#base.spot)
            yield* this.#each(lifted.map(({ action: { finger } }) => ({ ...action, finger })))
        }
        yield* this.#followedTo()
    }

    /** With nothing to show where the note is, the spot is more likely wrong than the gesture. */
    async *#forHidden(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const known = history.gesturesFor(target)
        const gestures =
            known.length > 0 ? known.slice(0, 3) : target.leader ? [rest, release] : [tap]
        yield* this.#eachGesture(known, this.#base.spot)
        yield* this.#scan(gestures, onePerSquare([...history.hitSpots.all, ...judgmentLine], 0.2))
        yield* this.#scan(gestures, this.#coarseGrid)
    }

    async *#forKnownArchetype(): Edits {
        const { history, judgmentLine } = this.#state
        const target = this.#target
        const base = this.#base
        if (target.isTimeGuessed) yield* this.#retimed(base, this.#note)
        yield* this.#eachGesture(history.gesturesFor(target), base.spot)
        if (base.end > base.time) yield* this.#sustained(base.spot)
        yield* this.#each(target.spots.slice(0, 4).map((spot) => ({ ...base, spot })))
        yield* this.#each([undefined, ...otherApproaches(target, base)])
        yield* this.#each(otherFingers(this.#state, target, base, nearby))
        yield* this.#each(nudged(base, [0.15]))
        yield* this.#briefGestures(base.spot)
        if (this.#isJudgedByTouch(this.#note)) yield* this.#neighbours()
        yield* this.#each(otherFingers(this.#state, target, base))
        if (target.leader) yield* this.#followedTo()
        yield* this.#scan([base.gesture], [...history.hitSpots.all, ...judgmentLine])
        yield* this.#each(soonerOrLater(target, base))
        yield* this.#neighbours()
        yield* this.#scan([base.gesture], this.#coarseGrid)
        yield* this.#forNewArchetype()
    }

    async *#forNewArchetype(): Edits {
        const { judgmentLine, screen } = this.#state
        const { spots, leader } = this.#target
        const { spot } = this.#base
        // Each try at a long note is costly, so what suits long notes comes first.
        const isLong = seemsToLast(this.#target, screen.inputOffset)
        if (isLong) {
            yield* this.#eachGesture(usualGestures(this.#target).slice(0, 3), spot)
            yield* this.#sustained(spot)
        }
        yield* this.#briefGestures(spot)
        yield* this.#continuations(spot)
        if (leader) yield* this.#followedTo()
        if (!isLong && spots.length > 0) yield* this.#sustained(spot)
        yield* this.#scan([tap], [...spots.slice(0, 4), ...judgmentLine, ...this.#coarseGrid])
        if (spots.length > 0) yield* this.#twoFingers(spot)
        yield* this.#scan([tap], this.#state.landmarks)
        yield* this.#eachGesture(lastingGestures(this.#target), spot)
        yield* this.#neighbours()
        if (!leader) yield* this.#followedTo()
        yield* this.#scan(probingGestures.slice(1), [...spots.slice(0, 4), ...this.#coarseGrid])
        // A note that is drawn is not looked for all over, if other notes are hit where they are drawn.
        if (spots[0]?.sprite !== undefined && this.#state.history.hitSpots.areWhereDrawn) return
        for (const rows of grids.fine)
            yield* this.#scan(probingGestures.slice(0, 2), screenGrid(screen.aspect, rows))
    }

    #action(gesture: Gesture, spot: Spot): Action {
        return actionFor(this.#state, this.#target, gesture, spot)
    }

    /** Tells whether the note was judged because of a touch, and not because time ran out. */
    #isJudgedByTouch(note: Note | undefined): boolean {
        const { untouchedSince = Infinity } = this.#target
        return note !== undefined && (note.judgment !== 'miss' || note.time < untouchedSince - 0.02)
    }

    /** Tells whether the note is hit too early for its own finger to have done it. */
    #isTakenEarly(): boolean {
        const note = this.#note
        const { inputOffset } = this.#state.screen
        return (
            note !== undefined &&
            note.judgment !== 'miss' &&
            note.time - inputOffset < this.#base.time - 0.04
        )
    }

    async *#each(actions: Iterable<Action | undefined> | AsyncIterable<Action>): Edits {
        for await (const action of actions) yield* this.#try(action)
    }

    async *#eachGesture(gestures: readonly Gesture[], spot: Spot): Edits {
        yield* this.#each(gestures.map((gesture) => this.#action(gesture, spot)))
    }

    /**
     * Tries an action. If it hits but harms another note, it may have taken or crossed that note's
     * finger, so it is tried again with other fingers and approaches.
     */
    async *#try(proposed: Action | undefined): AsyncGenerator<Edit, Note | undefined, Evaluation> {
        const target = this.#target
        const action = await this.#follower.complete(target, proposed)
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
    async *#retimed(action: Action, note: Note | undefined): Edits {
        const isTimed = action.gesture.lands || action.gesture.finish !== 'stay'
        if (isTimed && note && note.judgment !== 'miss' && Math.abs(note.accuracy) < longestShift)
            yield* this.#each([shifted(this.#target, action, -note.accuracy)])
    }

    async *#briefGestures(spot: Spot): Edits {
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
    async *#continuations(spot: Spot): Edits {
        for (const gesture of continuingGestures)
            yield* this.#each(otherFingers(this.#state, this.#target, this.#action(gesture, spot)))
    }

    /** Tries gestures at many spots, then every gesture at the first where the note reacted. */
    async *#scan(gestures: readonly Gesture[], spots: readonly Spot[]): Edits {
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
        if (this.#state.history.hasHitArchetype(this.#target)) return
        yield* this.#sustained(reactedAt)
        yield* this.#twoFingers(reactedAt)
        yield* this.#eachGesture(lastingGestures(this.#target), reactedAt)
    }

    #sustained(spot: Spot): Edits {
        return this.#each(sustainedActions(this.#follower, this.#target, spot))
    }

    /** Tries the fingers of earlier notes again, keeping each on the hold that leads here. */
    #followedTo(): Edits {
        const action = this.#action(rest, this.#base.spot)
        const others = [...otherFingers(this.#state, this.#target, action)].slice(1, 3)
        const byFinger = new Map([action, ...others].map((each) => [each.finger, each]))
        return this.#each(followingActions(this.#follower, this.#target, byFinger.values()))
    }

    #twoFingers(spot: Spot): Edits {
        return this.#each(withTwoFingers(this.#state, this.#target, spot))
    }

    async *#neighbours(most = Infinity): Edits {
        for (const edit of neighbourEdits(this.#state, this.#target, this.#base.spot, this.#note)) {
            if (most-- <= 0) return
            yield edit
        }
    }
}
