import * as v from 'valibot'
import { modes } from '../../content/catalog.ts'
import { finite, listOf } from '../../content/formats/json.ts'
import type { Mode } from '../../content/level.ts'

/** What no run of one mode reached. */
export type UntestedInMode = {
    mode: Mode
    /** Those that have callbacks, of which none ran. */
    archetypes: string[]
    /** Those of the other archetypes that never ran. A mode's own have no archetype. */
    callbacks: { archetype?: string; callback: string }[]
    /** Absent where they were not measured. */
    branches?: { reached: number; total: number }
}

/** What a level's test did not try. These are statements, and none of them is a finding. */
export type Untested = {
    /** The modes that ran. */
    modes: UntestedInMode[]
    /** The engine's other modes. */
    modesNotRun: Mode[]
    /** Why a mode that ran has no `branches`. */
    whyNoBranches?: 'typescript' | 'interpreter' | 'too-large'
    unreadOptions: string[]
    /** Those that were read and varied, and changed nothing. */
    unchangedOptions: string[]
    /** The notes that every play missed or left unjudged. It is empty if play mode was not run. */
    unhitNotes: { archetype: string; entities: number[] }[]
}

const mode = v.picklist(modes)
const names = listOf(v.string())

export const untestedSchema = v.object({
    modes: listOf(
        v.object({
            mode,
            archetypes: names,
            callbacks: listOf(
                v.object({ archetype: v.optional(v.string()), callback: v.string() }),
            ),
            branches: v.optional(v.object({ reached: finite, total: finite })),
        }),
    ),
    modesNotRun: listOf(mode),
    whyNoBranches: v.optional(v.picklist(['typescript', 'interpreter', 'too-large'])),
    unreadOptions: names,
    unchangedOptions: names,
    unhitNotes: listOf(v.object({ archetype: v.string(), entities: listOf(finite, 'entities') })),
}) satisfies v.GenericSchema<unknown, Untested>
