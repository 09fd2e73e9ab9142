import type { Screen } from '../../bot/gestures/screen.ts'
import type { Spot } from '../../bot/spots.ts'
import type { ScriptedTouch, TouchPoint } from '../../replay/touch-script.ts'
import type { Note } from '../../runtime/scoring/result.ts'
import type { Specimen } from './kinds.ts'
import { pathUntil, touchesOf, type Pace } from './pace.ts'
import type { Prober, Scene, Trial } from './prober.ts'

/** A way to make a note's gesture. */
export type Manner = {
    /** Whether the finger comes from the notes before it, and is not a new one. */
    isHeld: boolean
    pace: Pace
    /** Whether the other notes are taken off the stage. */
    isAlone: boolean
}

export type ProbeSetup = {
    screen: Screen
    /** How many seconds early and late a gesture can be tried. */
    reach: number
    /** Whether no frame is left out. */
    isComplete?: boolean
    /** Other notes to leave on the stage. */
    company?: number[]
}

/** All of these are in seconds. */
const timing = {
    /** A held finger waits on the note before, and then takes this long to reach the spot. */
    dwell: 0.02,
    hop: 0.03,
    /** The longest that a gesture starts before its time, as a flick does. */
    lead: 0.03,
    /** A finger that waits outlasts the note and its input offset. */
    stay: 2,
    /** Level times are rounded to 32 bits. */
    rounding: 0.0001,
}

/** What came of one gesture. */
export type Outcome = {
    /** How the note was judged, if it was. */
    note: Note | undefined
    /** Whether another note was hit, and so may have taken the touch. */
    isTaken: boolean
    /** The seconds by which the touch that counted was late. */
    lateness: number
}

export const isHit = (note: Note | undefined): boolean =>
    note !== undefined && note.judgment !== 'miss'

/** One note, set up so that its gesture can be tried at any place and any time within reach. */
export class Probe {
    readonly specimen: Specimen
    readonly manner: Manner
    readonly setup: ProbeSetup
    /** The least and the greatest lateness that can be tried, in seconds. */
    readonly range: readonly [number, number]
    /** The lateness of the bot's own gesture. */
    readonly ownLateness: number
    /** Whether another note has taken one of its touches, so that a Miss proves nothing. */
    wasDisturbed = false
    readonly #prober: Prober
    readonly #scene: Scene
    /** When a gesture that is on time arrives. */
    readonly #due: number
    readonly #gesture: ScriptedTouch[]
    readonly #approach: TouchPoint[]

    constructor(prober: Prober, specimen: Specimen, manner: Manner, setup: ProbeSetup) {
        const { screen, reach, isComplete = false, company = [] } = setup

        const { index, action, earlier, path, time } = specimen
        const { inputOffset } = screen
        const onTime = action.gesture.from ? action.time - (action.gesture.shift ?? 0) : time
        this.specimen = specimen
        this.manner = manner
        this.setup = setup
        this.ownLateness = action.time - onTime
        this.#prober = prober
        this.#due = onTime + inputOffset
        this.#gesture = touchesOf(action, manner.pace, screen)

        const before = manner.isHeld ? earlier.at(-1)!.action!.end + inputOffset : -Infinity
        const travel = timing.hop + timing.lead
        const leaves = Math.max(before + timing.dwell, this.#due - reach - travel)
        const length = action.end - action.time
        const latest = length > 0 ? Math.min(reach, length) : reach
        this.range = [Math.min(0, leaves + travel - this.#due), latest]
        this.#approach = manner.isHeld ? pathUntil(path, leaves) : []
        const played = manner.isHeld ? earlier.map((note) => note.index) : []
        const kept = manner.isAlone ? new Set([index, ...played, ...company]) : undefined
        const start = Math.min(leaves, time - travel)
        this.#scene = prober.sceneAt(start, { kept, isComplete }, this.#waiting)
    }

    /** Leaves the session at the frame in which the note reaches its place. */
    show(): void {
        // Many notes are gone at their exact time, and a fast one is far away a millisecond before.
        const { time } = this.specimen
        const justBefore = time - Math.max(2e-5, 2 ** -21 * time)
        this.#prober.showAt(this.#scene, justBefore, this.#waiting)
    }

    /** The touches of the gesture, made at `spot` and late by `lateness`. */
    touchesAt(spot: Spot, lateness: number): ScriptedTouch[] {
        const { spot: own, time, end } = this.specimen.action
        const delay = lateness - this.ownLateness
        const endsAt = this.#due + this.ownLateness + end - time
        // A gesture that lasts is squeezed, so that it still ends on time.
        const share = (t: number): number =>
            end > time ? Math.max(0, Math.min(1, (endsAt - t) / (end - time))) : 1
        const moved = ({ t, x, y }: TouchPoint): TouchPoint => ({
            t: t + delay * share(t),
            x: x + spot.x - own.x,
            y: y + spot.y - own.y,
        })
        return this.#gesture.map(({ points }) => ({ points: points.map(moved) }))
    }

    /** Plays any touches in the note's scene, until it and the notes of `also` are judged. */
    play(touches: Trial['touches'], from: number, also: number[] = []): Note[] {
        const notes = [this.specimen.index, ...also]
        return this.#prober.play(this.#scene, { touches, from, notes, due: this.#due })
    }

    try(spot = this.specimen.action.spot, lateness = this.ownLateness): Outcome {
        const { index, action, earlier } = this.specimen
        const touches = this.touchesAt(spot, lateness)
        const { points } = touches[0]!
        const [first, last] = [points[0]!, points.at(-1)!]
        if (this.manner.isHeld) touches[0] = { points: [...this.#wayTo(first), ...points] }
        const judged = this.play(touches, first.t)
        const note = judged.find((each) => each.index === index)
        const isOther = (other: Note): boolean =>
            other !== note && !earlier.some((each) => each.index === other.index)

        // A gesture takes time, and only the engine can say which of its moments counted.
        const { lands, finish } = action.gesture
        const start = finish === 'lift' && !lands ? last.t : first.t
        // A finger that is down may count before its gesture, as when a hold ends by itself.
        const isWaiting = this.manner.isHeld && finish === 'stay'
        const from =
            isWaiting || (isHit(note) && note!.time < start - timing.rounding) ? -Infinity : start
        const to = action.end > action.time ? first.t : last.t
        const counted = this.#due + (isHit(note) ? note!.accuracy : lateness)
        const isTaken = !this.manner.isAlone && judged.some((each) => isHit(each) && isOther(each))
        this.wasDisturbed ||= isTaken
        return {
            note,
            isTaken,
            lateness: Math.min(to, Math.max(from, counted)) - this.#due,
        }
    }

    /** Whether a held finger hits the note just by moving to its place, with no gesture. */
    isHitOnTheWay(): boolean {
        const start = this.touchesAt(this.specimen.action.spot, 0)[0]!.points[0]!
        const points = [
            ...this.#wayTo(start),
            { ...start, t: start.t + this.range[1] + timing.stay },
        ]
        const judged = this.play([{ points }], points.at(-1)!.t)
        return isHit(judged.find(({ index }) => index === this.specimen.index))
    }

    /** Whether the gesture, made on time at `spot`, changes how the note is judged. */
    reaches(spot?: Spot): boolean {
        const { note } = this.try(spot)
        return this.specimen.isHazard ? note?.judgment !== 'perfect' : isHit(note)
    }

    /** The path of a held finger, up to the place where its gesture will start. */
    #wayTo(start: TouchPoint): TouchPoint[] {
        const t = Math.min(start.t, this.#approach.at(-1)!.t + timing.hop)
        return [...this.#approach, { ...start, t }]
    }

    /** A held finger that comes as far as the scene, and stays there. */
    get #waiting(): ScriptedTouch[] {
        const last = this.#approach.at(-1)
        return last
            ? [
                  {
                      points: [
                          ...this.#approach,
                          { ...last, t: last.t + this.range[1] + timing.stay },
                      ],
                  },
              ]
            : []
    }
}
