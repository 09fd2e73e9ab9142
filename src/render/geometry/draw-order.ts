import { DrawCell, drawStride, type DrawList } from '../../runtime/frame.ts'

/** Returns the draws' indexes from back to front. The array is reused, and may be longer. */
type SortDraws = (draws: DrawList) => Uint32Array

const float = new Float32Array(1)
const floatBits = new Int32Array(float.buffer)

/** Writes integer keys that sort like one z value, and returns the bits in which they differ. */
const writeKeys = ({ count, cells }: DrawList, cell: number, keys: Int32Array): number => {
    let varying = 0
    for (let draw = 0; draw < count; draw++) {
        // Adding zero turns -0 into 0.
        float[0] = cells[draw * drawStride + cell]! + 0
        const bits = floatBits[0]!
        keys[draw] = bits ^ ((bits >> 31) | -0x80000000)
        varying |= keys[draw]! ^ keys[0]!
    }
    return varying
}

const starts = new Uint32Array(257)

const sortByByte = (
    count: number,
    keys: Int32Array,
    shift: number,
    from: Uint32Array,
    to: Uint32Array,
): void => {
    starts.fill(0)
    for (let draw = 0; draw < count; draw++) starts[((keys[draw]! >>> shift) & 255) + 1]!++
    for (let byte = 1; byte < 256; byte++) starts[byte]! += starts[byte - 1]!
    for (let place = 0; place < count; place++) {
        const draw = from[place]!
        to[starts[(keys[draw]! >>> shift) & 255]!++] = draw
    }
}

/**
 * Makes a radix sort over the four z values. It takes linear time and allocates nothing, and ties
 * keep their call order. A byte that is the same in all draws is skipped.
 */
export const createDrawSorter = (): SortDraws => {
    let keys = new Int32Array(0)
    let order = new Uint32Array(0)
    let spare = new Uint32Array(0)

    return (draws) => {
        const { count } = draws
        if (count > keys.length) {
            keys = new Int32Array(2 * count)
            order = new Uint32Array(2 * count)
            spare = new Uint32Array(2 * count)
        }
        for (let draw = 0; draw < count; draw++) order[draw] = draw
        for (let level = 3; level >= 0; level--) {
            const varying = writeKeys(draws, DrawCell.z + level, keys)
            for (let shift = 0; shift < 32; shift += 8) {
                if (((varying >>> shift) & 255) === 0) continue
                sortByByte(count, keys, shift, order, spare)
                const sorted = spare
                spare = order
                order = sorted
            }
        }
        return order
    }
}
