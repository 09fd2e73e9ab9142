/** A point or a direction. Operations return new vectors; `set` reuses this one. */
export class Vec2 {
    static readonly shape = { x: Number, y: Number }

    // A real class field starts as undefined, after which V8 boxes every fraction put in it.
    declare x: number
    declare y: number

    constructor(x: number, y: number) {
        this.x = x
        this.y = y
    }

    static zero(): Vec2 {
        return new Vec2(0, 0)
    }

    /** Returns the vector of length 1 at an angle in radians. */
    static unit(angle: number): Vec2 {
        return new Vec2(Math.cos(angle), Math.sin(angle))
    }

    get magnitude(): number {
        return Math.sqrt(this.dot(this))
    }

    /** The angle in radians, counter-clockwise from the x axis. */
    get angle(): number {
        return Math.atan2(this.y, this.x)
    }

    get tuple(): [x: number, y: number] {
        return [this.x, this.y]
    }

    set(x: number, y: number): this {
        this.x = x
        this.y = y
        return this
    }

    copy(): Vec2 {
        return new Vec2(this.x, this.y)
    }

    equals(other: Vec2): boolean {
        return this.x === other.x && this.y === other.y
    }

    add(other: Vec2): Vec2 {
        return new Vec2(this.x + other.x, this.y + other.y)
    }

    subtract(other: Vec2): Vec2 {
        return new Vec2(this.x - other.x, this.y - other.y)
    }

    multiply(factor: number | Vec2): Vec2 {
        return typeof factor === 'number'
            ? new Vec2(this.x * factor, this.y * factor)
            : new Vec2(this.x * factor.x, this.y * factor.y)
    }

    divide(divisor: number | Vec2): Vec2 {
        return typeof divisor === 'number'
            ? new Vec2(this.x / divisor, this.y / divisor)
            : new Vec2(this.x / divisor.x, this.y / divisor.y)
    }

    dot(other: Vec2): number {
        return this.x * other.x + this.y * other.y
    }

    distanceTo(other: Vec2): number {
        return Math.sqrt((this.x - other.x) ** 2 + (this.y - other.y) ** 2)
    }

    /** The zero vector stays zero. */
    normalize(): Vec2 {
        return this.divide(this.magnitude || 1)
    }

    /** Rotates counter-clockwise by radians, about the origin unless a pivot is given. */
    rotate(angle: number, pivot?: Vec2): Vec2 {
        if (pivot) return this.subtract(pivot).rotate(angle).add(pivot)
        const cos = Math.cos(angle)
        const sin = Math.sin(angle)
        return new Vec2(this.x * cos - this.y * sin, this.x * sin + this.y * cos)
    }
}
