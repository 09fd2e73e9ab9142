/**
 * Finds the few of some items that are needed for something to show, given that it shows with all
 * of them and not with none. It takes a handful of trials for each item that is needed.
 */
export const narrow = async <T>(
    items: readonly T[],
    shows: (some: readonly T[]) => Promise<boolean>,
): Promise<T[]> => {
    const needed: T[] = []
    let rest = items
    do {
        // The shortest run of the first items that is enough ends with one that is needed.
        let [tooFew, enough] = [0, rest.length]
        while (enough - tooFew > 1) {
            const length = (tooFew + enough) >> 1
            if (await shows([...rest.slice(0, length), ...needed])) enough = length
            else tooFew = length
        }
        needed.unshift(rest[enough - 1]!)
        rest = rest.slice(0, enough - 1)
    } while (rest.length > 0 && !(await shows(needed)))
    return needed
}
