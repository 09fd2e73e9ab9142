import { clamp, lerp, lerpClamped, unlerp, unlerpClamped } from './interpolate.ts'

/** A closed interval. Operations return new intervals. */
export class Interval {
    static readonly shape = { start: Number, end: Number }

    declare start: number
    declare end: number

    constructor(start: number, end: number) {
        this.start = start
        this.end = end
    }

    static zero(): Interval {
        return new Interval(0, 0)
    }

    /** An interval is empty if its start lies after its end. */
    get isEmpty(): boolean {
        return this.start > this.end
    }

    /** The length is negative if the interval is empty. */
    get length(): number {
        return this.end - this.start
    }

    get mid(): number {
        return (this.start + this.end) / 2
    }

    get tuple(): [start: number, end: number] {
        return [this.start, this.end]
    }

    copy(): Interval {
        return new Interval(this.start, this.end)
    }

    /** Both ends count as inside. Another interval must lie wholly inside. */
    contains(item: number | Interval): boolean {
        return typeof item === 'number'
            ? this.start <= item && item <= this.end
            : this.start <= item.start && item.end <= this.end
    }

    /** The result is empty if the two do not overlap. */
    intersection(other: Interval): Interval {
        return new Interval(Math.max(this.start, other.start), Math.min(this.end, other.end))
    }

    add(value: number): Interval {
        return new Interval(this.start + value, this.end + value)
    }

    subtract(value: number): Interval {
        return this.add(-value)
    }

    multiply(value: number): Interval {
        return new Interval(this.start * value, this.end * value)
    }

    divide(value: number): Interval {
        return new Interval(this.start / value, this.end / value)
    }

    floorDivide(value: number): Interval {
        return new Interval(Math.floor(this.start / value), Math.floor(this.end / value))
    }

    /** Moves each end outwards by `value`. */
    expand(value: number): Interval {
        return new Interval(this.start - value, this.end + value)
    }

    shrink(value: number): Interval {
        return this.expand(-value)
    }

    clamp(x: number): number {
        return clamp(x, this.start, this.end)
    }

    lerp(x: number): number {
        return lerp(this.start, this.end, x)
    }

    lerpClamped(x: number): number {
        return lerpClamped(this.start, this.end, x)
    }

    unlerp(x: number): number {
        return unlerp(this.start, this.end, x)
    }

    unlerpClamped(x: number): number {
        return unlerpClamped(this.start, this.end, x)
    }
}
