import type { Stretch } from '../driver/stretches.ts'
import { noTouches, type TouchScript } from '../replay/touch-script.ts'
import type { Note } from '../runtime/scoring/result.ts'
import type { Action } from './gestures/action.ts'
import type { Screen } from './gestures/screen.ts'
import { scriptOf, strokesOfAll } from './gestures/strokes.ts'
import type { Spot } from './spots.ts'

/** `time` is when the note should have been hit. One that is never judged counts as a miss. */
export type UnhitNote = Pick<Note, 'index' | 'archetype' | 'time' | 'judgment'>

/** A note, and what the bot does about it. Times are level times, without the input offset. */
export type SolvedNote = Pick<Note, 'index' | 'archetype' | 'time'> & {
    /** How the script gets it judged. */
    judged: Note | undefined
    /** Whether it is Perfect if nothing is touched, as a damage note is. */
    isHazard: boolean
    /** This is equal for notes that are drawn with the same sprites. */
    appearance: string
    /** The middle of what it draws at its time. */
    drawnAt: Spot | undefined
    /** It has none if it is left alone, or if another note's finger happens to hit it. */
    action: Action | undefined
    /** Whether the action is aimed where the note seems to be, and not at a spot found by trial. */
    isAimedByEye: boolean
    /** The places in `script.touches` of the touches that play its action. */
    touches: number[]
    /** The shortest stretch in which the bot would count it. For a tail this includes the head. */
    stretch: Stretch
}

/** With stretches, the notes and their counts cover only those that lie well inside one. */
export type Solution = {
    script: TouchScript
    /** The notes that the script does not make Perfect, in order of time. */
    unhit: UnhitNote[]
    noteCount: number
    /** The notes in order of time, but for any whose time nothing tells. */
    notes: SolvedNote[]
    /** What the script was made from: each note's action by its index, and the screen. */
    actions: ReadonlyMap<number, Action>
    screen: Screen
}

export const noSolution: Solution = {
    script: noTouches,
    unhit: [],
    noteCount: 0,
    notes: [],
    actions: new Map(),
    screen: { aspect: 1, inputOffset: 0 },
}

/** Makes a solution's script again, with other actions for some notes, or with none for them. */
export const scriptWith = (
    { actions, screen }: Solution,
    changes: ReadonlyMap<number, Action | undefined>,
): TouchScript => scriptOf(strokesOfAll(new Map([...actions, ...changes]), screen))
