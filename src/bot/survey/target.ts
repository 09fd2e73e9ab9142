import type { Spot } from '../spots.ts'

/** Where a note seems to be. A spot without a `sprite` was inferred, and not drawn. */
export type NoteSpot = Spot & { sprite?: number }

/** A note, with all that can be told about it before touching it. */
export type Target = {
    /** Its place in the level data. */
    index: number
    archetype: string
    /** When to hit it, in level time. */
    time: number
    /** Whether `time` was estimated from the note's miss, because nothing states it. */
    isTimeGuessed: boolean
    /** Gives other times that may matter, such as the end of a hold, keyed by their source. */
    otherTimes: () => ReadonlyMap<string, number>
    /** When it is judged if nothing is touched. This is undefined if it never is. */
    untouchedTime: number | undefined
    /** The time of the frame before that, in which it was still waiting. */
    untouchedSince: number | undefined
    /** Whether it is Perfect if nothing is touched, as a damage note is. */
    isHazard: boolean
    /** This is equal for entities that the level links together, such as the parts of a slide. */
    chain: number
    /** Its neighbours in time within its chain. */
    previous?: Target
    next?: Target
    /** The earlier note whose finger probably plays it, and the first note that it leads in turn. */
    leader?: Target
    follower?: Target
    /** Where it seems to be at `time`, likeliest first. */
    spots: NoteSpot[]
    /** Gives points on the edges of what it draws at `time`. */
    outline: () => Spot[]
    /** This is equal for notes that are drawn with the same sprites. */
    appearance: string
    /** The data that tells what kind of note it is. */
    traits: readonly string[]
    /** A note that a stretch cuts off is played as well as a guess allows, but does not count. */
    isCounted: boolean
}
