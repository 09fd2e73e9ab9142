import type { Observation } from '../findings.ts'
import type { PassNotes } from '../passes/pass.ts'
import type { Plays } from '../passes/plays.ts'
import { measureLevel } from './measure-level.ts'

/** On a sample, or in a quick test, it only looks for faults, and its measures are too rough to report. */
export const measurePass = async (plays: Plays, notes: PassNotes): Promise<Observation[]> => {
    await plays.botTouches()
    const { level, setup, solution, depth } = plays
    const isBrief = setup.stretches !== undefined || depth === 'quick'
    const picture = isBrief ? undefined : notes.picture
    const { measures, found, remarks } = await measureLevel(level, setup, solution!, {
        isBrief,
        picture,
    })
    if (!isBrief) notes.measures = measures
    notes.remarks.push(...remarks)
    if (depth === 'quick')
        notes.remarks.push(
            'a quick test traces no hit boxes, and does not try which of two notes takes a touch',
        )
    return found
}
