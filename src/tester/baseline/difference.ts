import type { Site } from '../../runtime/fault.ts'

/** One value that is not as in the baseline. */
export type Difference = {
    site: Site
    /** Names the value in a sentence, as in `x1 of draw 2 ("#LANE")`. */
    subject: string
    field: string
    expected: string | number
    actual: string | number
    /** Where a count differs, this says which item is new or gone. */
    item?: string
    /** The quads to outline in a picture. */
    marks?: number[][]
}

export const describeDifference = ({ subject, expected, actual }: Difference): string =>
    `${subject} is ${actual}, and was ${expected} in the baseline`
