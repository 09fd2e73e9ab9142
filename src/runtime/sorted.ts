/** Counts the ascending `values` that are at most `limit`. */
export const countUpTo = (values: ArrayLike<number>, limit: number): number => {
    let low = 0
    let high = values.length
    while (low < high) {
        const middle = (low + high) >>> 1
        if (values[middle]! <= limit) low = middle + 1
        else high = middle
    }
    return low
}

/** Compares two numbers. Unlike subtraction, it works for infinities, and it sorts NaN last. */
export const compare = (a: number, b: number): number => {
    if (a < b) return -1
    if (a > b) return 1
    return Number(Number.isNaN(a)) - Number(Number.isNaN(b))
}
