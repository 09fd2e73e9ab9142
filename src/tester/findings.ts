import type { Level, Mode } from '../content/level.ts'
import type { Diagnostic } from '../runtime/diagnostics.ts'
import type { EngineFault, Site } from '../runtime/fault.ts'
import type { FrameCapture } from './checks/capture.ts'

/** In the order that they run. */
export const passNames = [
    'untouched',
    'bot',
    'human',
    'random',
    'frame-rates',
    'offset',
    'repeat',
    'measure',
    'watch',
    'autoplay',
    'sounds',
    'preview',
    'tutorial',
    'debug',
    'sweep',
    'baseline',
] as const
export type PassName = (typeof passNames)[number]

type Details = {
    mode?: Mode
    /** The author's touch script or replay that was being played, if it was not the tester's own. */
    input?: string
    /** The swept conditions that cause it, each as `--vary` takes it. Mostly there is one. */
    condition?: string[]
    /** Every archetype concerned, where there is more than one. */
    archetypes?: string[]
    /** Every entity concerned, where there is such a list. */
    entities?: number[]
    /** Of `baseline-changed`. Frame `n` is at level time `n / fps`. */
    difference?: {
        /** Names the run, and its folder in the baseline's file. Version 1 has no runs. */
        run?: string
        frame?: number
        field: string
        expected: string | number
        actual: string | number
    }
}

/** What one pass found. */
export type Observation = Diagnostic &
    Details & {
        /** Tells apart the findings of a code where the site does not. Text names their cause. */
        subject?: string | number
        /** Names a cause that observations with different subjects may share. */
        cause?: string
        capture?: FrameCapture
    }

/** One place where a finding shows. */
export type Occurrence = Site & { mode?: Mode; message: string }

/** A diagnostic of `test`. Its site and count are from the first of its passes. */
export type Finding = Diagnostic &
    Details & {
        passes: PassName[]
        /** Every mode concerned, where there is more than one. */
        modes?: Mode[]
        /** How it first shows in its other archetypes and modes. */
        also?: Occurrence[]
        /** A shell command that gives this diagnostic again. */
        reproduce: string
        /** A PNG, as a `data:` URL. */
        picture?: string
    }

export const faultObservation = ({ code, message, site }: EngineFault): Observation => ({
    code,
    severity: 'error',
    message,
    ...site,
    count: 1,
})

/** What was noticed while a level was loaded. */
export const contentObservations = ({ warnings }: Level): Observation[] =>
    warnings.map(({ code, message }) => ({ code, severity: 'warning', message, count: 1 }))

/** As a single run reports it. */
export const toDiagnostic = (observation: Observation): Diagnostic => {
    const {
        mode: _mode,
        subject: _subject,
        cause: _cause,
        capture: _capture,
        ...diagnostic
    } = observation
    return diagnostic
}

/** Codes about a named thing, whichever mode and callback met it first. */
const aboutAName = /^(missing-|unknown-archetype|null-|no-starting-bpm|fractional-life)/

/** Equal for the observations that are one finding. */
export const identityOf = (observation: Observation): string => {
    const { code, severity, mode, archetype, callback, message, subject } = observation
    if (aboutAName.test(code)) return JSON.stringify([code, message])
    if (code === 'dangling-ref') return JSON.stringify([code, archetype, message])
    if (subject !== undefined) return JSON.stringify([code, mode, subject])
    // Times and entity numbers differ from pass to pass.
    const gist = severity === 'error' ? '' : message.replace(/-?\d+\.\d+ s\b/g, '')
    return JSON.stringify([code, mode, archetype, callback, gist])
}
