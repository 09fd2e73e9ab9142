import { Interval } from './math/interval.ts'

export const Judgment = { Miss: 0, Perfect: 1, Great: 2, Good: 3 } as const
export type Judgment = (typeof Judgment)[keyof typeof Judgment]

/** How early (negative) and how late each judgment may be. */
export class JudgmentWindow {
    static readonly shape = { perfect: Interval, great: Interval, good: Interval }

    perfect: Interval
    great: Interval
    good: Interval

    constructor({ perfect, great, good }: Record<'perfect' | 'great' | 'good', Interval>) {
        this.perfect = perfect
        this.great = great
        this.good = good
    }

    /** Returns the best judgment whose interval holds `actual - expected`, ends included. */
    judge(actual: number, expected: number): Judgment {
        const error = actual - expected
        // In floating point 1.05 - 1 is just over 0.05, which must not lower the judgment.
        const nearer = error - Math.sign(error) * 1e-9
        if (this.perfect.contains(error) || this.perfect.contains(nearer)) return Judgment.Perfect
        if (this.great.contains(error) || this.great.contains(nearer)) return Judgment.Great
        if (this.good.contains(error) || this.good.contains(nearer)) return Judgment.Good
        return Judgment.Miss
    }

    /** `multiply(1000)` turns seconds into a bucket's milliseconds. */
    multiply(factor: number): JudgmentWindow {
        return mapWindow(this, (interval) => interval.multiply(factor))
    }

    add(offset: number): JudgmentWindow {
        return mapWindow(this, (interval) => interval.add(offset))
    }

    copy(): JudgmentWindow {
        return this.add(0)
    }
}

const mapWindow = (
    { perfect, great, good }: JudgmentWindow,
    map: (interval: Interval) => Interval,
): JudgmentWindow =>
    new JudgmentWindow({ perfect: map(perfect), great: map(great), good: map(good) })
