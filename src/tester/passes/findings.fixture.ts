import type { Level } from '../../content/level.ts'
import { backendFor } from '../../vm/backend.ts'
import type { Expression } from '../../vm/engine.fixture.ts'
import { beat, despawn, inputTime, when } from '../engines.fixture.ts'
import type { Finding, PassName } from '../findings.ts'
import { testLevel } from './test-level.ts'

/** Enough notes for early and late touches to earn every judgment. */
export const manyBeats = Array.from({ length: 30 }, (_, i) => 1 + i * 0.61)

/** The half of a note's `updateParallel` that is not its drawing. */
export const missWhenLate: Expression = when(['Greater', inputTime, ['Add', beat, 0.25]], despawn)

/** What some passes find in a level, of one code if it is given. */
export const findingsIn = async (
    level: Level,
    passes: PassName[],
    code?: string,
): Promise<Finding[]> => {
    const setup = { backend: backendFor(level.engine) }
    const { diagnostics } = await testLevel(level, { setup, passes, reproduce: String })
    return diagnostics.filter((each) => code === undefined || each.code === code)
}
