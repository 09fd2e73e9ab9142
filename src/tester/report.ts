import type { Diagnostic } from '../runtime/diagnostics.ts'
import { briefNote, type BriefNote, type Result } from '../runtime/scoring/result.ts'
import type { Session } from '../runtime/session.ts'
import type { Timing } from './observers/frame-timer.ts'

/** What `run` and `watch` print with `--json`. */
export type Report = {
    level: string
    result: Result
    life: number
    /** By index. */
    notes: BriefNote[]
    frames: number
    diagnostics: Diagnostic[]
    timing: Timing
}

/** For a level of which no frame was run. */
export const emptyReport = (level: string): Report => ({
    level,
    result: {
        grade: 'fail',
        arcadeScore: 0,
        accuracyScore: 0,
        combo: 0,
        perfect: 0,
        great: 0,
        good: 0,
        miss: 0,
        totalCount: 0,
    },
    life: 0,
    notes: [],
    frames: 0,
    diagnostics: [],
    timing: { prepareMs: 0, framesMs: 0, frameP99Ms: 0, frameMaxMs: 0 },
})

/** The part of a report that only play and watch mode have. */
export const scoreOf = (session: Session | undefined): Partial<Report> =>
    session && 'notes' in session
        ? {
              result: session.result(),
              life: session.frame.standing.life,
              notes: session.notes.map(briefNote).sort((a, b) => a.index - b.index),
          }
        : {}
