import type { Action } from '../../bot/gestures/action.ts'
import { gestureKey, rest, tap } from '../../bot/gestures/gestures.ts'
import type { Solution, SolvedNote } from '../../bot/solution.ts'
import { distance, nearestFirst, type Spot } from '../../bot/spots.ts'
import type { TouchPoint } from '../../replay/touch-script.ts'

/** A note that can be probed, with a gesture that is known to reach it. */
export type Specimen = Omit<SolvedNote, 'action'> & {
    action: Action
    /** The notes that its finger plays before it without lifting, and that finger's whole path. */
    earlier: readonly SolvedNote[]
    path: readonly TouchPoint[]
}

/** The notes of one archetype that count in one bucket. `specimens` has the best to measure first. */
export type Kind = { archetype: string; bucket: number; count: number; specimens: Specimen[] }

/** A finger with this many seconds to spare before a note can be as early as any probe needs. */
const ampleRest = 0.45

const placeAt = (path: readonly TouchPoint[], time: number): Spot | undefined =>
    path[0]!.t <= time && path.at(-1)!.t >= time ? path.findLast(({ t }) => t <= time) : undefined

/** A hazard gets a tap, and a note that another's finger hit in passing gets a resting finger. */
const standInAction = (note: SolvedNote, { script, screen }: Solution): Action | undefined => {
    const { index: finger, time, drawnAt, isHazard } = note
    if (isHazard) return drawnAt && { gesture: tap, spot: drawnAt, time, end: time, finger }
    const down = script.touches.flatMap(
        ({ points }) => placeAt(points, time + screen.inputOffset) ?? [],
    )
    const [spot] = drawnAt ? nearestFirst(down, drawnAt) : down
    return spot && { gesture: rest, spot: { x: spot.x, y: spot.y }, time, end: time, finger }
}

const specimensOf = (solution: Solution): Specimen[] => {
    const byTouch = new Map<number | undefined, SolvedNote[]>()
    return solution.notes.flatMap((note) => {
        const [touch] = note.touches
        const earlier = touch === undefined ? [] : (byTouch.get(touch) ?? [])
        byTouch.set(touch, [...earlier, note])
        if (!note.isHazard && note.judged?.judgment !== 'perfect') return []
        const action = note.isHazard || !note.action ? standInAction(note, solution) : note.action
        const path = earlier.length > 0 ? solution.script.touches[touch!]!.points : []
        return action ? { ...note, action, earlier, path } : []
    })
}

/** Is least for a note near the middle, at the end of a short, straight and restful hold. */
const awkwardnessOf = ({ action, earlier, drawnAt }: Specimen): number => {
    const place = 0.1 * Math.abs(action.spot.x) + (drawnAt ? 0 : 1)
    const before = earlier.at(-1)?.action
    if (!before) return place
    const haste = Math.max(0, ampleRest - (action.time - before.end))
    const length = action.time - earlier[0]!.time
    return place + 10 * haste + distance(before.spot, action.spot) + 0.02 * length
}

/** Notes that take the kind's most common gesture come first. */
const bestFirst = (specimens: readonly Specimen[]): Specimen[] => {
    const uses = new Map<string, number>()
    const scored = specimens.map((specimen) => {
        const manner = gestureKey({ ...specimen.action.gesture, angle: 0, speed: 0 })
        uses.set(manner, (uses.get(manner) ?? 0) + 1)
        return { specimen, manner, awkwardness: awkwardnessOf(specimen) }
    })
    return scored
        .sort((a, b) => uses.get(b.manner)! - uses.get(a.manner)! || a.awkwardness - b.awkwardness)
        .map(({ specimen }) => specimen)
}

/** Sorts the notes of a solution into kinds, with the most common first. */
export const kindsOf = (solution: Solution): Kind[] => {
    const kinds = new Map<string, Kind>()
    const kindOf = ({ archetype, judged }: SolvedNote): Kind => {
        // A Miss seldom names its bucket, so it joins the first kind of its archetype.
        const isHit = judged !== undefined && judged.judgment !== 'miss'
        const bucket = isHit ? judged.bucket : -1
        const key = `${bucket} ${archetype}`
        const known = isHit
            ? kinds.get(key)
            : [...kinds.values()].find((kind) => kind.archetype === archetype)
        if (!known) kinds.set(key, { archetype, bucket, count: 0, specimens: [] })
        return known ?? kinds.get(key)!
    }
    for (const specimen of specimensOf(solution)) kindOf(specimen).specimens.push(specimen)
    for (const note of solution.notes) kindOf(note).count++
    for (const kind of kinds.values()) kind.specimens = bestFirst(kind.specimens)
    return [...kinds.values()].sort((a, b) => b.count - a.count)
}

/**
 * Picks the notes of a kind that are likeliest to show a fault: the one that the bot had to touch
 * farthest from where it is drawn, and those at the two sides of the stage.
 */
export const suspectsOf = ({ specimens }: Kind): Specimen[] => {
    const drawn = specimens.filter(({ drawnAt }) => drawnAt)
    const most = (score: (drawnAt: Spot, specimen: Specimen) => number): Specimen[] => {
        // Rounding leaves ties, which go to the better specimen.
        const scores = drawn.map((each) => Math.round(20 * score(each.drawnAt!, each)))
        const best = scores.reduce((a, b) => Math.max(a, b), -Infinity)
        return drawn.length > 0 ? [drawn[scores.indexOf(best)]!] : []
    }
    const farthest = most((drawnAt, { action }) => distance(drawnAt, action.spot))
    return [...new Set([...farthest, ...most(({ x }) => -x), ...most(({ x }) => x)])]
}

/** A field with at most this many values among the notes of a kind is a flag, and not a place. */
const mostFlagValues = 3

/** Picks the best specimen for each value of each flag. `traits` has texts such as `long=1`. */
export const variantsOf = ({ specimens }: Kind, traits: readonly string[][]): Specimen[] => {
    const fields = new Map<string, Map<string, Specimen>>()
    for (const specimen of specimens.toReversed()) {
        for (const trait of traits[specimen.index]!) {
            const field = trait.slice(0, trait.lastIndexOf('='))
            fields.set(field, (fields.get(field) ?? new Map()).set(trait, specimen))
        }
    }
    const flags = [...fields.values()].filter(({ size }) => size <= mostFlagValues)
    return [...new Set(flags.flatMap((values) => [...values.values()]))]
}
