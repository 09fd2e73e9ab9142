import { Vec2 } from './vec2.ts'

const mapCorners = ({ bl, tl, tr, br }: Quad, move: (corner: Vec2) => Vec2): Quad =>
    new Quad({ bl: move(bl), tl: move(tl), tr: move(tr), br: move(br) })

/** Four corners: bottom left, top left, top right and bottom right. */
export class Quad {
    static readonly shape = { bl: Vec2, tl: Vec2, tr: Vec2, br: Vec2 }

    bl: Vec2
    tl: Vec2
    tr: Vec2
    br: Vec2

    constructor({ bl, tl, tr, br }: Record<'bl' | 'tl' | 'tr' | 'br', Vec2>) {
        this.bl = bl
        this.tl = tl
        this.tr = tr
        this.br = br
    }

    static zero(): Quad {
        return new Quad({ bl: Vec2.zero(), tl: Vec2.zero(), tr: Vec2.zero(), br: Vec2.zero() })
    }

    get center(): Vec2 {
        return this.bl.add(this.tl).add(this.tr).add(this.br).divide(4)
    }

    copy(): Quad {
        return mapCorners(this, (corner) => corner.copy())
    }

    translate(by: Vec2): Quad {
        return mapCorners(this, (corner) => corner.add(by))
    }

    /** Scales about the origin unless a pivot is given. */
    scale(factor: number | Vec2, pivot = Vec2.zero()): Quad {
        return mapCorners(this, (corner) => corner.subtract(pivot).multiply(factor).add(pivot))
    }

    /** Rotates counter-clockwise by radians, about the origin unless a pivot is given. */
    rotate(angle: number, pivot?: Vec2): Quad {
        return mapCorners(this, (corner) => corner.rotate(angle, pivot))
    }

    /** A point on an edge is inside. The corners may run clockwise or counter-clockwise. */
    contains(point: Vec2): boolean {
        const corners = [this.bl, this.tl, this.tr, this.br]
        let isInside = false
        for (const [i, from] of corners.entries()) {
            const to = corners[(i + 1) % 4]!
            const side = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)
            const isBetween = point.subtract(from).dot(point.subtract(to)) <= 0
            if (side === 0 && isBetween && !from.equals(to)) return true
            if (from.y > point.y !== to.y > point.y && side > 0 === to.y > from.y)
                isInside = !isInside
        }
        return isInside
    }
}

/** An upright rectangle, by its left, right, bottom and top. It can be drawn like a quad. */
export class Rect {
    static readonly shape = { l: Number, r: Number, b: Number, t: Number }

    declare l: number
    declare r: number
    declare b: number
    declare t: number

    constructor({ l, r, b, t }: { l: number; r: number; b: number; t: number }) {
        this.l = l
        this.r = r
        this.b = b
        this.t = t
    }

    static zero(): Rect {
        return new Rect({ l: 0, r: 0, b: 0, t: 0 })
    }

    static fromCenter({ x, y }: Vec2, size: Vec2): Rect {
        return Rect.zero().set(x - size.x / 2, x + size.x / 2, y - size.y / 2, y + size.y / 2)
    }

    get w(): number {
        return this.r - this.l
    }

    get h(): number {
        return this.t - this.b
    }

    get center(): Vec2 {
        return new Vec2((this.l + this.r) / 2, (this.b + this.t) / 2)
    }

    /** Changes this rectangle in place, which avoids making a new one in every frame. */
    set(l: number, r: number, b: number, t: number): this {
        this.l = l
        this.r = r
        this.b = b
        this.t = t
        return this
    }

    copy(): Rect {
        return new Rect(this)
    }

    toQuad(): Quad {
        const { l, r, b, t } = this
        return new Quad({
            bl: new Vec2(l, b),
            tl: new Vec2(l, t),
            tr: new Vec2(r, t),
            br: new Vec2(r, b),
        })
    }

    translate({ x, y }: Vec2): Rect {
        return new Rect({ l: this.l + x, r: this.r + x, b: this.b + y, t: this.t + y })
    }

    /** Scales about the origin unless a pivot is given. */
    scale(factor: number | Vec2, pivot?: Vec2): Rect {
        const { bl, tr } = this.toQuad().scale(factor, pivot)
        return new Rect({ l: bl.x, r: tr.x, b: bl.y, t: tr.y })
    }

    /** Moves each edge outwards by `margin`. */
    expand(margin: number): Rect {
        const { l, r, b, t } = this
        return new Rect({ l: l - margin, r: r + margin, b: b - margin, t: t + margin })
    }

    shrink(margin: number): Rect {
        return this.expand(-margin)
    }

    /** A point on an edge is inside. */
    contains({ x, y }: Vec2): boolean {
        return this.l <= x && x <= this.r && this.b <= y && y <= this.t
    }
}
