import type { Code } from '../codes.ts'
import type { Observation } from '../findings.ts'
import type { Specimen } from './kinds.ts'

/** What a measurement shows to be wrong. Faults with one `cause` are one finding. */
export type Fault = Pick<Observation, 'message' | 'capture'> & { code: Code; cause: string }

export const observationOf = (
    { cause, ...fault }: Fault,
    { archetype, index, time }: Specimen,
): Observation => ({
    ...fault,
    severity: 'warning',
    mode: 'play',
    subject: cause,
    archetype,
    entity: index,
    time,
    count: 1,
})
