import type { Site } from '../../runtime/fault.ts'

/** One value that is not as in the baseline. */
export type Difference = {
    site: Site
    /** Names the value in a sentence, as in `x1 of draw 2 ("#LANE")`. */
    subject: string
    field: string
    expected: string | number
    actual: string | number
    /** Says which item is new or gone, where the rest does not. */
    item?: string
    /** The quads to outline in a picture. */
    marks?: number[][]
}

/** For a difference in the field `presence`. */
export const newOrGone = ({ actual }: Difference): string => (actual === 'present' ? 'new' : 'gone')

export const describeDifference = (difference: Difference): string => {
    const { subject, field, expected, actual } = difference
    return field === 'presence'
        ? `${subject} is ${newOrGone(difference)} since the baseline`
        : `${subject} is ${actual}, and was ${expected} in the baseline`
}
