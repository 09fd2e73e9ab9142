import type { Level } from '../content/level.ts'
import type { Diagnostic } from '../runtime/diagnostics.ts'
import type { EngineFault } from '../runtime/fault.ts'
import type { Note, Result } from '../runtime/result.ts'
import type { PlaySession, WatchSession } from '../runtime/session.ts'

export type ReportNote = Pick<Note, 'index' | 'archetype' | 'judgment' | 'accuracy' | 'time'>

export type ReportTiming = {
    prepareMs: number
    framesMs: number
    frameP99Ms: number
    frameMaxMs: number
}

/** What `run` and `watch` print with `--json`. */
export type Report = {
    level: string
    result: Result
    life: number
    /** By index. */
    notes: ReportNote[]
    frames: number
    diagnostics: Diagnostic[]
    timing: ReportTiming
}

/** For a level that faulted before its first frame. */
export const noResult: Result = {
    grade: 'fail',
    arcadeScore: 0,
    accuracyScore: 0,
    combo: 0,
    perfect: 0,
    great: 0,
    good: 0,
    miss: 0,
    totalCount: 0,
}

export const faultDiagnostic = ({ code, message, site }: EngineFault): Diagnostic => ({
    code,
    severity: 'error',
    message,
    ...site,
    count: 1,
})

export const contentDiagnostics = (warnings: Level['warnings']): Diagnostic[] =>
    warnings.map(({ code, message }) => ({ code, severity: 'warning', message, count: 1 }))

const rounded = (ms: number): number => Math.round(ms * 1e4) / 1e4

export const timingOf = (prepareMs: number, frameMs: readonly number[]): ReportTiming => {
    const sorted = Float64Array.from(frameMs).sort()
    return {
        prepareMs: rounded(prepareMs),
        framesMs: rounded(sorted.reduce((sum, ms) => sum + ms, 0)),
        frameP99Ms: rounded(sorted[Math.floor(sorted.length * 0.99)] ?? 0),
        frameMaxMs: rounded(sorted.at(-1) ?? 0),
    }
}

export const reportOf = (
    level: Level,
    session: PlaySession | WatchSession | undefined,
    measured: Pick<Report, 'frames' | 'diagnostics' | 'timing'>,
): Report => ({
    level: level.name,
    result: session?.result() ?? noResult,
    life: session?.frame.standing.life ?? 0,
    notes: (session?.notes ?? [])
        .map(({ index, archetype, judgment, accuracy, time }) => ({
            index,
            archetype,
            judgment,
            accuracy,
            time,
        }))
        .sort((a, b) => a.index - b.index),
    frames: measured.frames,
    diagnostics: [
        ...measured.diagnostics,
        ...contentDiagnostics(level.warnings),
        ...(session?.machine.warnings.list ?? []),
    ],
    timing: measured.timing,
})
