import type { Note } from '../../runtime/scoring/result.ts'
import type { Action, Edit } from '../gestures/action.ts'
import {
    briefGestures,
    continuingGestures,
    lastingGestures,
    rest,
    type Gesture,
} from '../gestures/gestures.ts'
import { nearestFirst, type Spot } from '../spots.ts'
import type { Target } from '../survey/target.ts'
import type { Evaluation } from './evaluator.ts'
import type { Follower } from './follower.ts'
import { actionFor, likeliestGesture } from './guess.ts'
import { neighbourEdits } from './neighbours.ts'
import type { SearchState } from './state.ts'
import { followingActions, sustainedActions } from './sustained.ts'
import { nearby, otherApproaches, otherFingers, shifted, withTwoFingers } from './variations.ts'

/** The caller evaluates each edit, and passes the evaluation back into the generator. */
export type Edits = AsyncGenerator<Edit, void, Evaluation>

/** An accuracy of this many seconds or more is not believed to be a timing error. */
const longestShift = 1

/** The series of edits that can be tried for one note. `Candidates` puts them in order. */
export class Trials {
    readonly #state: SearchState
    readonly #follower: Follower
    readonly #target: Target
    /** How the note is judged now. */
    readonly #note: Note | undefined
    /** The action that most candidates are a variation of. */
    readonly base: Action

    constructor(state: SearchState, follower: Follower, target: Target, note: Note | undefined) {
        this.#follower = follower
        this.#state = state
        this.#target = target
        this.#note = note
        const gesture = likeliestGesture(state, target)
        const spot = state.history.hitSpots.spotFor(target) ??
            state.judgmentLine[0] ?? { x: 0, y: -0.5 }
        this.base = state.plan.actionOf(target) ?? this.action(gesture, spot)
    }

    action(gesture: Gesture, spot: Spot): Action {
        return actionFor(this.#state, this.#target, gesture, spot)
    }

    /** Tells whether the note was judged because of a touch, and not because time ran out. */
    isJudgedByTouch(note: Note | undefined): boolean {
        const { untouchedSince = Infinity } = this.#target
        return note !== undefined && (note.judgment !== 'miss' || note.time < untouchedSince - 0.02)
    }

    async *each(actions: Iterable<Action | undefined> | AsyncIterable<Action>): Edits {
        for await (const action of actions) yield* this.#try(action)
    }

    async *eachGesture(gestures: readonly Gesture[], spot: Spot): Edits {
        yield* this.each(gestures.map((gesture) => this.action(gesture, spot)))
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
    async *retimed(action: Action, note: Note | undefined): Edits {
        const isTimed = action.gesture.lands || action.gesture.finish !== 'stay'
        if (isTimed && note && note.judgment !== 'miss' && Math.abs(note.accuracy) < longestShift)
            yield* this.each([shifted(this.#target, action, -note.accuracy)])
    }

    async *briefGestures(spot: Spot): Edits {
        const tried: [Action, Note | undefined][] = []
        for (const gesture of briefGestures(this.#target)) {
            const action = this.action(gesture, spot)
            const note = yield* this.#try(action)
            if (this.#target.isTimeGuessed) yield* this.retimed(action, note)
            else tried.push([action, note])
        }
        for (const [action, note] of tried) yield* this.retimed(action, note)
    }

    /** Tries the fingers of earlier notes, for a note that needs one but has no ref to say which. */
    async *continuations(spot: Spot): Edits {
        for (const gesture of continuingGestures)
            yield* this.each(otherFingers(this.#state, this.#target, this.action(gesture, spot)))
    }

    /** Tries gestures at many spots, then every gesture at the first where the note reacted. */
    async *scan(gestures: readonly Gesture[], spots: readonly Spot[]): Edits {
        let reactedAt: Spot | undefined
        for (const gesture of gestures) {
            for (const spot of nearestFirst(spots, this.base.spot)) {
                const note = yield* this.#try(this.action(gesture, spot))
                const isChanged =
                    note?.time !== this.#note?.time || note?.judgment !== this.#note?.judgment
                if (isChanged && this.isJudgedByTouch(note)) reactedAt ??= spot
            }
        }
        if (!reactedAt) return
        yield* this.briefGestures(reactedAt)
        if (this.#state.history.hasHitArchetype(this.#target)) return
        yield* this.sustained(reactedAt)
        yield* this.twoFingers(reactedAt)
        yield* this.eachGesture(lastingGestures(this.#target), reactedAt)
    }

    sustained(spot: Spot): Edits {
        return this.each(sustainedActions(this.#follower, this.#target, spot))
    }

    /** Tries the fingers of earlier notes again, keeping each on the hold that leads here. */
    followedTo(): Edits {
        const action = this.action(rest, this.base.spot)
        const others = [...otherFingers(this.#state, this.#target, action)].slice(1, 3)
        const byFinger = new Map([action, ...others].map((each) => [each.finger, each]))
        return this.each(followingActions(this.#follower, this.#target, byFinger.values()))
    }

    twoFingers(spot: Spot): Edits {
        return this.each(withTwoFingers(this.#state, this.#target, spot))
    }

    async *neighbours(most = Infinity): Edits {
        for (const edit of neighbourEdits(this.#state, this.#target, this.base.spot, this.#note)) {
            if (most-- <= 0) return
            yield edit
        }
    }
}
