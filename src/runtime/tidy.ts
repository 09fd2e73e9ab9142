/** Gives the shortest decimal that is the same 32-bit float, so that 0.1 reads as 0.1. */
export const tidy = (value: number): number => {
    for (let digits = 1; digits < 10; digits++) {
        const shorter = Number(value.toPrecision(digits))
        if (Math.fround(shorter) === Math.fround(value)) return shorter
    }
    return value
}
