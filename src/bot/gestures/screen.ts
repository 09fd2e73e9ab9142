import type { PlaySession } from '../../runtime/session.ts'

/** What a finger has to allow for: the screen's width, and the seconds by which it must be late. */
export type Screen = { aspect: number; inputOffset: number }

/** The bot makes up for an input offset of less than this many seconds, and ignores any other. */
const longestOffset = 10

export const screenOf = ({ conditions: { aspect, inputOffset } }: PlaySession): Screen => ({
    aspect,
    inputOffset: Math.abs(inputOffset) < longestOffset ? inputOffset : 0,
})
