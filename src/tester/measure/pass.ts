import type { Plays } from '../passes/plays.ts'
import { measureLevel, type Measured, type MeasureOptions } from './measure-level.ts'

/** The pass `measure`. On a sample, or in a quick test, it looks for faults of windows and boxes only. */
export const measurePlays = async (
    plays: Plays,
    picture?: MeasureOptions['picture'],
): Promise<Measured> => {
    await plays.touches()
    const { level, setup, solution, depth } = plays
    const isBrief = setup.stretches !== undefined || depth === 'quick'
    return measureLevel(level, setup, solution!, { isBrief, picture })
}
