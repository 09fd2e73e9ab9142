import type { Spot } from '../gestures/spots.ts'

/** Where a note seems to be. Without `sprite`, that is inferred rather than seen. */
export type Sight = Spot & { sprite?: number }

/** A note, with all that can be told about it before touching it. */
export type Target = {
    /** Its place in the level data. */
    index: number
    archetype: string
    /** When to hit it, in level time. */
    time: number
    /** Nothing states `time`, so it is reckoned from when the note is missed. */
    isTimeGuessed: boolean
    /** Other times that may matter, such as the end of a hold, by where each was read. */
    moments: () => ReadonlyMap<string, number>
    /** When it is judged if nothing is touched; undefined for never. */
    idleTime: number | undefined
    /** It is Perfect if nothing is touched. */
    isHazard: boolean
    /** Shared by the entities that the level links together, such as the parts of a slide. */
    family: number
    /** Its neighbours in time within the family. */
    previous?: Target
    next?: Target
    /** The earlier note whose finger it most likely wants, and the first note that wants its own. */
    leader?: Target
    follower?: Target
    /** Where it seems to be at `time`, likeliest first. */
    spots: Sight[]
    /** Equal for notes that are drawn with the same sprites. */
    look: string
    /** The data that tells what kind of note it is. */
    traits: readonly string[]
}
