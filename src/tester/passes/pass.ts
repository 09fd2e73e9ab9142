import type { Mode } from '../../content/level.ts'
import type { FrameCapture } from '../checks/capture.ts'
import type { Observation } from '../findings.ts'
import type { Measure } from '../measure/measure.ts'
import type { Plays } from './plays.ts'

/** What passes have to say besides their findings, and to each other. */
export type PassNotes = {
    /** What the passes before this one observed. */
    earlier: Observation[]
    /** Such as what a pass could not do. */
    remarks: string[]
    /** The options that were varied, and changed nothing. */
    unchangedOptions: string[]
    measures?: Measure[]
    /** Makes a PNG's `data:` URL for a measure. It is there only if pictures are wanted. */
    picture?(capture: FrameCapture): string
}

export const noNotes = (): PassNotes => ({ earlier: [], remarks: [], unchangedOptions: [] })

/** A pass cannot run on an engine that lacks one of the modes that it `needs`. */
export type Pass = { needs: Mode[]; run(plays: Plays, notes: PassNotes): Promise<Observation[]> }

/** Looks at each of some plays or touches in turn, and marks what is found with its input. */
export const observeEach = async <T extends { input?: string }>(
    items: readonly T[],
    observe: (item: T) => Promise<Observation[]> | Observation[],
): Promise<Observation[]> => {
    const found: Observation[] = []
    for (const item of items)
        for (const each of await observe(item)) found.push({ ...each, input: item.input })
    return found
}
