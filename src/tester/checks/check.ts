import type { Site } from '../../runtime/fault.ts'
import type { Session } from '../../runtime/session.ts'
import type { Code } from '../codes.ts'
import type { Observation } from '../findings.ts'

/** How a check speaks. Findings with the same code and key are folded into one. */
export type Reporter = {
    /** Counts a repeat, and tells whether it was one. */
    isRepeat(code: Code, key: string | number): boolean
    /** With `marks`, the frame is kept for a picture, with those quads outlined. */
    warn(code: Code, key: string | number, site: Site, message: string, marks?: number[][]): void
}

/** `frame` follows each step. `finish` follows the last, and may give what only a whole run shows. */
export type Check = { frame?(): void; finish?(): Observation[] | void }

export type CreateCheck = (session: Session, reporter: Reporter) => Check | undefined

/** For messages: no more digits than matter. */
export const short = (value: number): string => String(Number(value.toPrecision(6)))
