import type { Diagnostic } from '../runtime/diagnostics.ts'
import type { Code } from './codes.ts'

/** From the gravest to the least, each with its heading. */
export const gravities = {
    error: 'Errors',
    judging: 'Judging and scores',
    noticed: 'Seen or heard',
    minor: 'Cosmetic or harmless',
} as const

export type Gravity = keyof typeof gravities

/** Warnings that can change what a play earns. Dropped writes and data can change anything. */
const judging: readonly Code[] = [
    'unhittable-note',
    'wrong-note',
    'hit-box',
    'input-offset',
    'window-mismatch',
    'frame-rate-dependent',
    'not-repeatable',
    'score-not-full',
    'free-miss',
    'invisible-note',
    'unmatched-import',
    'illegal-write',
    'block-overflow',
    'dangling-ref',
    'unknown-archetype',
    'unknown-name',
    'no-starting-bpm',
    'null-constant',
    'null-value',
    'watch-mismatch',
]

const minor: readonly Code[] = [
    'z-fighting',
    'nan-argument',
    'late-sound',
    'fractional-life',
    'unknown-key',
    'old-format',
    'unused-condition',
]

type Ranked = Pick<Diagnostic, 'code' | 'severity'>

/** A warning that neither list has is taken for one that a player sees or hears. */
export const gravityOf = ({ code, severity }: Ranked): Gravity => {
    if (severity === 'error') return 'error'
    if (judging.some((each) => each === code)) return 'judging'
    return minor.some((each) => each === code) ? 'minor' : 'noticed'
}

const order = Object.keys(gravities)

/** The place in `gravities` of the gravest of some findings, which is past its end for none. */
export const rankOf = (findings: readonly Ranked[]): number =>
    findings.reduce((best, each) => Math.min(best, order.indexOf(gravityOf(each))), order.length)

/** Sorts by gravity and keeps each code together. Otherwise the order stays. */
export const gravestFirst = <T extends Ranked>(findings: readonly T[]): T[] => {
    const codes = [...new Set(findings.map(({ code }) => code))]
    return findings.toSorted(
        (a, b) => rankOf([a]) - rankOf([b]) || codes.indexOf(a.code) - codes.indexOf(b.code),
    )
}
