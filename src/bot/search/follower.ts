import type { Frame } from '../../runtime/frame.ts'
import type { Machine } from '../../runtime/machine.ts'
import { byIndex, type Note } from '../../runtime/scoring/result.ts'
import type { TouchPoint } from '../../runtime/session.ts'
import type { Action } from '../gestures/action.ts'
import { Track, trackNamesIn, type DrawnQuad, type TrackName } from '../gestures/tracks.ts'
import { between, distance, minus, onePerSquare, plus, type Spot } from '../spots.ts'
import { quadsOf } from '../survey/quads.ts'
import type { Target } from '../survey/target.ts'
import type { Rehearsal } from './rehearsal.ts'
import type { SearchState } from './state.ts'

/** A track that starts within this many screen units of the finger is under it. */
const underFinger = 0.2

/** A track has to move this far to be worth following. */
const leastMove = 0.03

const mostTracks = 5

/** What a hold draws has appeared within this many seconds of its start. */
const startingTime = 0.1

/** Seconds between the points of a path. */
const pointGap = 0.03

/** The part of a finger's way that belongs to one note, and where the finger is at its start. */
type Way = { from: number; spot: Spot }

/** Finds the path of a hold that moves, by keeping a finger on something that the engine draws. */
export class Follower {
    readonly #state: SearchState
    readonly #rehearsal: Rehearsal
    readonly #targets: ReadonlyMap<number, Target>

    constructor(state: SearchState, rehearsal: Rehearsal) {
        this.#state = state
        this.#rehearsal = rehearsal
        this.#targets = byIndex(state.targets)
    }

    /** Plays an action as it is. Gives the note's judgment, and the things that moved meanwhile. */
    async watch(target: Target, action: Action): Promise<{ note?: Note; tracks: TrackName[] }> {
        const way = this.#wayOf(target, action)
        if (!way) return { tracks: [] }
        const tracks = new Map<string, Track>()
        const gapTo = ({ first }: Track): number => (first ? distance(first, way.spot) : Infinity)
        const see = (frame: Frame, time: number, machine: Machine): void => {
            if (time < way.from) return
            const quads = this.#quadsFor(target, frame, machine)
            for (const name of time < way.from + startingTime ? trackNamesIn(quads) : []) {
                const key = JSON.stringify(name)
                if (!tracks.has(key)) tracks.set(key, new Track(name, way.spot))
            }
            for (const [key, track] of tracks) {
                track.see(quads)
                if (track.name.drawer !== '' && gapTo(track) > underFinger) tracks.delete(key)
            }
        }
        const note = await this.#rehearsal.play(target, action, way.from, { see })
        const moving = [...tracks.values()]
            .filter(
                ({ first, farthest }) => first && farthest && distance(first, farthest) > leastMove,
            )
            .sort((a, b) => gapTo(a) - gapTo(b))
            .map(({ name, farthest }) => ({ ...farthest!, name }))
        return {
            note,
            tracks: onePerSquare(moving, 0.01)
                .slice(0, mostTracks)
                .map(({ name }) => name),
        }
    }

    /** Plays an action, and gives it back with its path if its gesture follows a track. */
    async trace(target: Target, action: Action): Promise<{ note?: Note; action: Action }> {
        const way = this.#wayOf(target, action)
        if (!way) return { action }
        const { follows, from } = action.gesture
        const track = follows && new Track(follows, way.spot)
        // A note's spot is where it is at its time, which says nothing if it starts earlier.
        const isStartKnown = from === undefined
        const points: TouchPoint[] = []
        const see = (frame: Frame, time: number, machine: Machine): void => {
            if (time < way.from && isStartKnown) return
            const spot = track?.see(this.#quadsFor(target, frame, machine))
            if (!spot) return
            // What is drawn aside from where it is played is followed from a distance.
            const isAside = isStartKnown && distance(track!.first!, way.spot) > underFinger
            const { x, y } = isAside ? plus(spot, minus(way.spot, track!.first!)) : spot
            if (time < way.from) points.length = 0
            points.push({ t: time, x, y })
        }
        const steer = (time: number): Spot | undefined => {
            const [last, before] = [points.at(-1), points.at(-2)]
            if (!last || !before) return last
            return between(before, last, Math.min(2, (time - before.t) / (last.t - before.t)))
        }
        const note = await this.#rehearsal.play(target, action, way.from, { see, steer })
        if (points.length === 0) return { note, action }

        const { x, y } = (way.from < action.time ? points.at(-1) : points[0])!
        const spot = isStartKnown && way.from === action.time ? action.spot : { x, y }
        const path: TouchPoint[] = []
        for (const point of points) {
            const t = point.t - action.time
            if (t >= (path.at(-1)?.t ?? way.from - action.time) + pointGap)
                path.push({ t, ...minus(point, spot) })
        }
        return { note, action: { ...action, spot, path } }
    }

    /** Gives an action the path that it lacks, if it needs one. */
    async complete(target: Target, action: Action | undefined): Promise<Action | undefined> {
        return action?.gesture.follows && !action.path
            ? (await this.trace(target, action)).action
            : action
    }

    /** A hold's way starts with it, and a tail's at the last note that its finger played. */
    #wayOf(target: Target, action: Action): Way | undefined {
        if (action.end > action.time) return { from: action.time, spot: action.spot }
        const before = action.gesture.lands
            ? undefined
            : this.#state.plan.actionBefore(target, action)
        return before && { from: before.end, spot: before.spot }
    }

    #quadsFor({ index, chain }: Target, frame: Frame, machine: Machine): DrawnQuad[] {
        const isOtherNote = (slot: number): boolean =>
            (this.#targets.get(slot)?.chain ?? chain) !== chain
        return quadsOf(frame, (slot) => !isOtherNote(slot)).map((quad) => ({
            ...quad,
            drawer: quad.slot === index ? '' : (machine.archetypeOf(quad.slot)?.name ?? '?'),
        }))
    }
}
