/** How many of the ascending `values` are at most `limit`. */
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

/** A total order even with infinities, which subtraction is not. NaN sorts last. */
export const compare = (a: number, b: number): number => {
    if (a < b) return -1
    if (a > b) return 1
    return Number(Number.isNaN(a)) - Number(Number.isNaN(b))
}
