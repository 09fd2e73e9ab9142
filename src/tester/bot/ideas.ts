import type { Note } from '../../runtime/result.ts'
import { release, rest, type Action, type Edit, type Gesture } from './action.ts'
import { briefGestures, lastingGestures, probingGestures } from './gestures.ts'
import { actionFor, likeliestGesture } from './guess.ts'
import { neighbourEdits } from './neighbours.ts'
import type { Verdict } from './referee.ts'
import type { Scene } from './scene.ts'
import { nearestFirst, screenGrid, type Spot } from './spots.ts'
import type { Target } from './target.ts'
import {
    hastenedOrHeld,
    nearby,
    nudged,
    otherFingers,
    otherManners,
    shifted,
} from './variations.ts'

/** `isBlind` marks a spot found by groping, which may lie at the very edge of the hit box. */
export type Idea = { edits: Edit[]; isBlind?: boolean }

/** Each idea is answered with what came of it. */
type Stream = Generator<Idea, void, Verdict>

/** Seconds. An accuracy beyond this is no measure of time. */
const longestShift = 1

/** Rows of the grids on which the screen is scanned. */
const grids = { coarse: 4, fine: [9, 20] }

/** Ways to hit a note that the plan does not hit, from the likeliest and cheapest on. */
export class Ideas {
    readonly #scene: Scene
    readonly #target: Target
    /** How the note is judged now. */
    readonly #note: Note | undefined
    readonly #base: Action

    constructor(scene: Scene, target: Target, note: Note | undefined) {
        this.#scene = scene
        this.#target = target
        this.#note = note
        const gesture = likeliestGesture(scene, target)
        const spot = scene.lessons.spotFor(target) ?? scene.landings[0] ?? { x: 0, y: -0.5 }
        this.#base = scene.plan.actionOf(target) ?? this.#action(gesture, spot)
    }

    *all(): Stream {
        if (this.#target.isHazard) yield* this.#neighbours()
        if (this.#scene.lessons.knows(this.#target)) yield* this.#forFamiliar()
        else yield* this.#forStranger()
    }

    *#forFamiliar(): Stream {
        const { lessons, landings } = this.#scene
        const target = this.#target
        const base = this.#base
        if (target.isTimeGuessed) yield* this.#retimed(base, this.#note)
        yield* this.#each(
            lessons.gesturesFor(target).map((gesture) => this.#action(gesture, base.spot)),
        )
        yield* this.#each(target.spots.slice(0, 4).map((spot) => ({ ...base, spot })))
        yield* this.#each([undefined, ...otherManners(target, base)])
        yield* this.#each(otherFingers(this.#scene, target, base, nearby))
        yield* this.#each(nudged(base, [0.15]))
        yield* this.#gestures(base.spot)
        if (this.#isDisturbed(this.#note)) yield* this.#neighbours()
        yield* this.#each(otherFingers(this.#scene, target, base))
        yield* this.#scan([base.gesture], [...lessons.spotsFor(target), ...landings])
        yield* this.#each(hastenedOrHeld(target, base))
        yield* this.#neighbours()
        yield* this.#scan([base.gesture], screenGrid(this.#scene.screen.aspect, grids.coarse))
        yield* this.#forStranger()
    }

    *#forStranger(): Stream {
        const { landings, screen } = this.#scene
        const { spots } = this.#target
        const { spot } = this.#base
        const coarse = screenGrid(screen.aspect, grids.coarse)
        yield* this.#gestures(spot)
        yield* this.#continuations(spot)
        yield* this.#scan(probingGestures.slice(0, 1), [
            ...spots.slice(0, 4),
            ...landings,
            ...coarse,
        ])
        yield* this.#lasting(spot)
        yield* this.#neighbours()
        yield* this.#scan(probingGestures.slice(1), [...spots.slice(0, 4), ...coarse])
        for (const rows of grids.fine)
            yield* this.#scan(probingGestures.slice(0, 2), screenGrid(screen.aspect, rows))
    }

    #action(gesture: Gesture, spot: Spot): Action {
        return actionFor(this.#scene, this.#target, gesture, spot)
    }

    /** The note was judged by a touch rather than by running out of time. */
    #isDisturbed(note: Note | undefined): boolean {
        const { idleTime = Infinity } = this.#target
        return note !== undefined && (note.judgment !== 'miss' || note.time < idleTime - 0.05)
    }

    *#each(actions: Iterable<Action | undefined>, isBlind = false): Stream {
        for (const action of actions) yield* this.#try(action, isBlind)
    }

    /** A hit that costs another note may have taken its finger or crossed it, so it is varied. */
    *#try(
        action: Action | undefined,
        isBlind: boolean,
    ): Generator<Idea, Note | undefined, Verdict> {
        const target = this.#target
        const { note, isHit } = yield { edits: [[target, action]], isBlind }
        if (action && isHit) {
            const variations = [
                ...otherFingers(this.#scene, target, action, nearby),
                ...otherManners(target, action),
            ]
            for (const other of variations) yield { edits: [[target, other]], isBlind }
        }
        return note
    }

    /** The engine's own measure of how late a hit was tells when to try again. */
    *#retimed(action: Action, note: Note | undefined, isBlind = false): Stream {
        const isTimed = action.gesture.lands || action.gesture.finish !== 'stay'
        if (isTimed && note && note.judgment !== 'miss' && Math.abs(note.accuracy) < longestShift)
            yield* this.#each([shifted(this.#target, action, -note.accuracy)], isBlind)
    }

    *#gestures(spot: Spot, isBlind = false): Stream {
        const answered: [Action, Note | undefined][] = []
        for (const gesture of briefGestures(this.#target)) {
            const action = this.#action(gesture, spot)
            const note = yield* this.#try(action, isBlind)
            if (this.#target.isTimeGuessed) yield* this.#retimed(action, note, isBlind)
            else answered.push([action, note])
        }
        for (const [action, note] of answered) yield* this.#retimed(action, note, isBlind)
    }

    /** For a note that must be played by the finger of an earlier one, with no link to say which. */
    *#continuations(spot: Spot): Stream {
        const flick = { ...probingGestures[1]!, lands: false }
        for (const gesture of [rest, release, flick])
            yield* this.#each(otherFingers(this.#scene, this.#target, this.#action(gesture, spot)))
    }

    *#lasting(spot: Spot, isBlind = false): Stream {
        yield* this.#each(
            lastingGestures(this.#target).map((gesture) => this.#action(gesture, spot)),
            isBlind,
        )
    }

    /** Gropes over some spots, and tries harder at the first where the note answers. */
    *#scan(gestures: readonly Gesture[], spots: readonly Spot[]): Stream {
        let hasAnswered = false
        for (const gesture of gestures) {
            for (const spot of nearestFirst(spots, this.#base.spot)) {
                const isBlind = !this.#target.spots.includes(spot)
                const note = yield* this.#try(this.#action(gesture, spot), isBlind)
                const isNews =
                    note?.time !== this.#note?.time || note?.judgment !== this.#note?.judgment
                if (hasAnswered || !isNews || !this.#isDisturbed(note)) continue
                hasAnswered = true
                yield* this.#gestures(spot, isBlind)
                if (!this.#scene.lessons.knows(this.#target)) yield* this.#lasting(spot, isBlind)
            }
        }
    }

    *#neighbours(): Stream {
        for (const edit of neighbourEdits(this.#scene, this.#target, this.#base.spot, this.#note))
            yield { edits: [edit] }
    }
}
