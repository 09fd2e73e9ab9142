import type { Observation } from '../findings.ts'
import type { Trace } from '../observers/trace.ts'
import { seconds, Warnings } from './describe.ts'
import { ByTime } from './unmatched.ts'

/** A hit is heard within this many seconds of its note's own time, in an exact play. */
const nearby = 0.05

/**
 * Reports `sound-mismatch` where a note that has scheduled its clip plays it again at the hit.
 * An exact play hides that, as the two coincide, but a player hears both.
 */
export const doubledSounds = ({ sounds }: Trace, run: string): Observation[] => {
    const plain = sounds.filter(({ isLooped, entity }) => !isLooped && entity !== undefined)
    const scheduled = new ByTime(plain.filter(({ isScheduled }) => isScheduled))
    const warnings = new Warnings()
    for (const sound of plain.filter(({ isScheduled }) => !isScheduled)) {
        const twin = scheduled
            .around(sound.time, nearby)
            .find(({ entity, name }) => entity === sound.entity && name === sound.name)
        if (!twin) continue
        const message = `clip "${sound.name}" is scheduled for ${seconds(twin.time)} in ${run}, and is played again when the note is hit`
        warnings.add('sound-mismatch', 'clip doubled', sound, message)
    }
    return warnings.list
}
