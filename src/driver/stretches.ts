/** A span of level time, in seconds. A list of them is in order, and no two overlap. */
export type Stretch = { from: number; to: number }

/** Seconds from frame to frame outside the stretches, where a run only has to get by. */
const hurriedStep = 0.5

/** Without stretches, the whole level counts. */
export const isInStretches = (stretches: readonly Stretch[] | undefined, time: number): boolean =>
    stretches?.some(({ from, to }) => time >= from && time <= to) ?? true

/** The time to which a run may skip from `time`. Inside a stretch that is `time` itself. */
export const hurryFrom = (stretches: readonly Stretch[], time: number): number => {
    const next = stretches.find(({ to }) => time <= to)
    return Math.max(time, Math.min(time + hurriedStep, next?.from ?? Infinity))
}

/** Puts any spans in order, and makes one of those that overlap. */
export const joinStretches = (spans: readonly Stretch[]): Stretch[] => {
    const joined: Stretch[] = []
    for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
        const last = joined.at(-1)
        if (last && from <= last.to) last.to = Math.max(last.to, to)
        else joined.push({ from, to })
    }
    return joined
}
