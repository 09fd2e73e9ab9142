import type { Note } from '../../runtime/scoring/result.ts'
import { release, rest, tap, type Action, type Edit, type Gesture } from '../gestures/action.ts'
import {
    briefGestures,
    continuingGestures,
    lastingGestures,
    probingGestures,
} from '../gestures/gestures.ts'
import { actionFor, likeliestGesture } from './guess.ts'
import { neighbourEdits } from './neighbours.ts'
import type { Verdict } from './referee.ts'
import type { Scene } from './scene.ts'
import { nearestFirst, screenGrid, thinned, type Spot } from '../gestures/spots.ts'
import type { Target } from '../survey/target.ts'
import {
    hastenedOrHeld,
    nearby,
    nudged,
    otherFingers,
    otherManners,
    shifted,
} from './variations.ts'

/** Each edit is answered with what came of it. */
type Stream = Generator<Edit, void, Verdict>

/** Seconds. An accuracy beyond this is no measure of time. */
const longestShift = 1

/** Seconds from a finger's last note until the engine has seen it lift. */
const lifting = 0.07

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
        const spot = scene.lessons.places.spotFor(target) ?? scene.landings[0] ?? { x: 0, y: -0.5 }
        this.#base = scene.plan.actionOf(target) ?? this.#action(gesture, spot)
    }

    *all(): Stream {
        if (this.#target.isHazard) yield* this.#neighbours()
        yield* this.#heldOn()
        if (this.#target.spots.length === 0) yield* this.#forUnseen()
        if (this.#scene.lessons.knows(this.#target)) yield* this.#forFamiliar()
        else yield* this.#forStranger()
    }

    /** A note that is missed well before its time was probably lost when some finger lifted. */
    *#heldOn(): Stream {
        const target = this.#target
        const lostAt = (this.#note?.time ?? Infinity) - this.#scene.screen.inputOffset
        if (!this.#isDisturbed(this.#note) || lostAt > target.time - lifting) return
        const lifted = this.#scene.plannedIn(lostAt - lifting * 2, lostAt, target)
        const gestures = [...this.#scene.lessons.gesturesFor(target), ...continuingGestures]
        for (const gesture of gestures.filter(({ lands }) => !lands).slice(0, 6)) {
            const action = this.#action(gesture, this.#base.spot)
            yield* this.#each(lifted.map(({ action: { track } }) => ({ ...action, track })))
        }
    }

    /** With nothing to show where the note is, the spot is more likely wrong than the gesture. */
    *#forUnseen(): Stream {
        const { lessons, landings, screen } = this.#scene
        const target = this.#target
        const known = lessons.gesturesFor(target)
        const gestures =
            known.length > 0 ? known.slice(0, 3) : target.leader ? [rest, release] : [tap]
        const coarse = screenGrid(screen.aspect, grids.coarse)
        yield* this.#each(known.map((gesture) => this.#action(gesture, this.#base.spot)))
        yield* this.#scan(gestures, thinned([...lessons.places.all, ...landings], 0.2))
        yield* this.#scan(gestures, coarse)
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
        yield* this.#scan([base.gesture], [...lessons.places.all, ...landings])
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
        yield* this.#scan([tap], [...spots.slice(0, 4), ...landings, ...coarse])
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

    *#each(actions: Iterable<Action | undefined>): Stream {
        for (const action of actions) yield* this.#try(action)
    }

    /** A hit that costs another note may have taken its finger or crossed it, so it is varied. */
    *#try(action: Action | undefined): Generator<Edit, Note | undefined, Verdict> {
        const target = this.#target
        const { note, isHit } = yield [target, action]
        if (action && isHit) {
            const variations = [
                ...otherFingers(this.#scene, target, action, nearby),
                ...otherManners(target, action),
            ]
            for (const other of variations) yield [target, other]
        }
        return note
    }

    /** The engine's own measure of how late a hit was tells when to try again. */
    *#retimed(action: Action, note: Note | undefined): Stream {
        const isTimed = action.gesture.lands || action.gesture.finish !== 'stay'
        if (isTimed && note && note.judgment !== 'miss' && Math.abs(note.accuracy) < longestShift)
            yield* this.#each([shifted(this.#target, action, -note.accuracy)])
    }

    *#gestures(spot: Spot): Stream {
        const answered: [Action, Note | undefined][] = []
        for (const gesture of briefGestures(this.#target)) {
            const action = this.#action(gesture, spot)
            const note = yield* this.#try(action)
            if (this.#target.isTimeGuessed) yield* this.#retimed(action, note)
            else answered.push([action, note])
        }
        for (const [action, note] of answered) yield* this.#retimed(action, note)
    }

    /** For a note that must be played by the finger of an earlier one, with no link to say which. */
    *#continuations(spot: Spot): Stream {
        for (const gesture of continuingGestures)
            yield* this.#each(otherFingers(this.#scene, this.#target, this.#action(gesture, spot)))
    }

    *#lasting(spot: Spot): Stream {
        yield* this.#each(
            lastingGestures(this.#target).map((gesture) => this.#action(gesture, spot)),
        )
    }

    /** Gropes over some spots, then tries harder at the first where the note answered. */
    *#scan(gestures: readonly Gesture[], spots: readonly Spot[]): Stream {
        let answer: Spot | undefined
        for (const gesture of gestures) {
            for (const spot of nearestFirst(spots, this.#base.spot)) {
                const note = yield* this.#try(this.#action(gesture, spot))
                const isNews =
                    note?.time !== this.#note?.time || note?.judgment !== this.#note?.judgment
                if (isNews && this.#isDisturbed(note)) answer ??= spot
            }
        }
        if (!answer) return
        yield* this.#gestures(answer)
        if (!this.#scene.lessons.knows(this.#target)) yield* this.#lasting(answer)
    }

    #neighbours(): Stream {
        return neighbourEdits(this.#scene, this.#target, this.#base.spot, this.#note)
    }
}
