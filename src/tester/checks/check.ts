import type { Site } from '../../runtime/fault.ts'
import type { Session } from '../../runtime/session.ts'
import type { Code } from '../codes.ts'
import type { Observation } from '../findings.ts'

/** A check reports through this. Findings with the same code and key are merged into one. */
export type Reporter = {
    /** Counts a repeat, and tells whether it was one. */
    isRepeat(code: Code, key: string | number): boolean
    /** With `marks`, the frame is kept for a picture, with those quads outlined. */
    warn(
        code: Code,
        key: string | number,
        site: Site,
        message: string,
        marks?: number[][],
        details?: Pick<Observation, 'cause' | 'archetypes'>,
    ): void
}

/** `frame` is called after each frame. `finish` is called at the end, and may return findings. */
export type Check = { frame?(): void; finish?(): Observation[] | void }

export type CreateCheck = (session: Session, reporter: Reporter) => Check | undefined

/** Writes a number for a message, with at most six significant digits. */
export const formatNumber = (value: number): string => String(Number(value.toPrecision(6)))
