import type { TouchPoint } from '../../replay/touch-script.ts'
import type { Target } from '../survey/target.ts'
import type { Action, Edit } from './action.ts'
import type { Screen } from './screen.ts'
import { byLanding, endOf, startOf, strokesOf, type Stroke } from './strokes.ts'

const mostFingers = 10

/** A lifted finger may still be listed for this many seconds, which is a frame at 30 fps. */
const liftDelay = 1 / 30

/** The span of time in which an edit changed the touches, and the edit that takes it back. */
export type PlanChange = { from: number; to: number; undo: Edit }

type Finger = { actions: Map<number, Action>; strokes: Stroke[] }

const isSame = (a: TouchPoint | undefined, b: TouchPoint | undefined): boolean =>
    a !== undefined && b !== undefined && a.t === b.t && a.x === b.x && a.y === b.y

/** Gives the times of the points just before and just after the part where two paths differ. */
const differingTimes = (a: readonly TouchPoint[], b: readonly TouchPoint[]): number[] => {
    let head = 0
    while (isSame(a[head], b[head])) head++
    if (head === a.length && head === b.length) return []
    let tail = 0
    while (isSame(a.at(-1 - tail), b.at(-1 - tail))) tail++
    return [a, b].flatMap((points) =>
        points.length === 0
            ? []
            : [points[Math.max(0, head - 1)]!.t, points.at(-Math.max(1, tail))!.t],
    )
}

/** Holds the action chosen for each note, and the strokes that those actions add up to. */
export class Plan {
    readonly #screen: Screen
    readonly #actions = new Map<Target, Action | undefined>()
    readonly #fingers = new Map<number, Finger>()
    /** The strokes that are down in each second. */
    readonly #seconds = new Map<number, Set<Stroke>>()

    constructor(screen: Screen) {
        this.#screen = screen
    }

    actionOf(target: Target): Action | undefined {
        return this.#actions.get(target)
    }

    /** Gives the last action that an action's finger has before it, for any other note. */
    actionBefore({ index }: Target, { finger, time }: Action): Action | undefined {
        return [...(this.#fingers.get(finger)?.actions ?? [])]
            .flatMap(([other, action]) => (other !== index && action.end < time ? action : []))
            .sort((a, b) => b.end - a.end)[0]
    }

    /** Applies an edit, unless it would take more fingers than a person has. */
    apply(edit: Edit): PlanChange | undefined {
        const change = this.#edit(edit)
        if (!this.#isCrowded(change)) return change
        this.revert(change)
        return undefined
    }

    revert({ undo }: PlanChange): void {
        this.#edit(undo)
    }

    /** Lists the strokes that are down at some time in a span, in order of landing. */
    strokesIn(from: number, to: number): Stroke[] {
        const found = new Set<Stroke>()
        for (let second = Math.floor(from); second <= to; second++) {
            for (const stroke of this.#seconds.get(second) ?? [])
                if (endOf(stroke) > from && startOf(stroke) <= to) found.add(stroke)
        }
        return [...found].sort(byLanding)
    }

    strokes(): Stroke[] {
        return [...this.#fingers.values()].flatMap((finger) => finger.strokes)
    }

    /** Copies the actions, keyed by note index. */
    actions(): Map<number, Action> {
        return new Map([...this.#fingers.values()].flatMap(({ actions }) => [...actions]))
    }

    #finger(id: number): Finger {
        const finger = this.#fingers.get(id) ?? { actions: new Map(), strokes: [] }
        this.#fingers.set(id, finger)
        return finger
    }

    #edit([target, action]: Edit): PlanChange {
        const old = this.#actions.get(target)
        const [left, joined] = [old, action].map((one) => one && this.#finger(one.finger))
        left?.actions.delete(target.index)
        if (action) joined!.actions.set(target.index, action)
        this.#actions.set(target, action)

        const before = new Map<number, TouchPoint[]>()
        const after = new Map<number, TouchPoint[]>()
        for (const finger of new Set([left, joined].filter((one) => one !== undefined))) {
            for (const stroke of finger.strokes) {
                for (const strokes of this.#secondsOf(stroke)) strokes.delete(stroke)
                before.set(stroke.id, stroke.points)
            }
            finger.strokes = strokesOf(finger.actions, this.#screen)
            for (const stroke of finger.strokes) {
                for (const strokes of this.#secondsOf(stroke)) strokes.add(stroke)
                after.set(stroke.id, stroke.points)
            }
        }
        const times = [...new Set([...before.keys(), ...after.keys()])].flatMap((id) =>
            differingTimes(before.get(id) ?? [], after.get(id) ?? []),
        )
        return { from: Math.min(...times), to: Math.max(...times), undo: [target, old] }
    }

    *#secondsOf(stroke: Stroke): Generator<Set<Stroke>> {
        for (let second = Math.floor(startOf(stroke)); second <= endOf(stroke); second++) {
            const strokes = this.#seconds.get(second) ?? new Set()
            this.#seconds.set(second, strokes)
            yield strokes
        }
    }

    #isCrowded({ from, to }: PlanChange): boolean {
        let down: Stroke[] = []
        return this.strokesIn(from - liftDelay, to + liftDelay).some((stroke) => {
            down = [...down.filter((other) => endOf(other) + liftDelay > startOf(stroke)), stroke]
            return down.length > mostFingers
        })
    }
}
