import type { Level } from '../../src/content/level.ts'
import type { Evidence, Trigger } from './runs.ts'

const mistimed = ['exact', 'early', 'late', 'veryEarly', 'veryLate'] as const
const everyMode = ['exact', 'sloppy', 'autoplay', 'replay', 'preview'] as const

/** The kinds of bug that authors fix in public engines, and a few that they could easily have. */
export const kinds = {
    'input-offset': { runs: mistimed, facets: ['judgments'] },
    option: { runs: everyMode, facets: ['sprites', 'particles', 'sounds'] },
    sounds: { runs: everyMode, facets: ['sounds'] },
    replay: { runs: ['replay'], facets: ['sprites', 'particles'] },
    seek: { runs: ['seeks'], facets: ['sprites', 'particles'] },
    loop: { runs: ['exact', 'sloppy', 'autoplay', 'replay'], facets: ['loopsLeft'] },
    'hit-box': { runs: ['exact', 'elsewhere'], facets: ['judgments'] },
    window: { runs: mistimed, facets: ['judgments', 'buckets'] },
    'wrong-note': { runs: ['oneTapForTwo'], facets: ['laterIsHit'] },
    extreme: { runs: everyMode, facets: ['judgments', 'sprites'] },
    layout: { runs: ['exact', 'autoplay'], facets: ['hud', 'sprites'] },
    preview: { runs: ['preview'], facets: ['canvas', 'sprites'] },
    z: { runs: ['exact', 'autoplay'], facets: ['ties'] },
    'set-up': { runs: ['replay'], facets: ['score', 'buckets'] },
    invisible: { runs: ['exact'], facets: ['sprites'] },
    score: { runs: ['exact'], facets: ['score'] },
    'free-miss': { runs: ['untouched'], facets: ['score'] },
    import: { runs: everyMode, facets: ['judgments', 'sprites'] },
    repeat: { runs: ['exact', 'sloppy'], facets: ['judgments', 'sprites'] },
    'frame-rate': { runs: mistimed, facets: ['judgments'] },
} as const satisfies Record<string, Evidence>

export type Kind = keyof typeof kinds

/** A bug that could be planted. `plant` gives the level with the faulty engine. */
export type Bug = { says: string; trigger?: Trigger; plant(): Promise<Level> }

export type Shuffle = <T>(items: readonly T[]) => T[]

/** An engine with a short level. */
export type Subject = {
    level: Level
    /** For each mistake of a kind, the bugs that it makes at its sites, in a seeded order. */
    slips(kind: Kind, shuffle: Shuffle): Iterable<Bug>[]
}
