import { SkinSpriteName } from '@sonolus/core'
import { CurvedEdge, DrawCell } from '../../runtime/frame.ts'
import type { Vec2 } from '../math/vec2.ts'
import { type QuadLike, writeCorners } from './corners.ts'
import { type CustomName, Member, nameOrKey, scopeOf } from './group.ts'

export const StandardSprite = SkinSpriteName

/** `Default` follows the player's setting. */
export const RenderMode = {
    Default: 'default',
    Standard: 'standard',
    Lightweight: 'lightweight',
} as const
export type RenderMode = (typeof RenderMode)[keyof typeof RenderMode]

/** A higher z is drawn on top. In a list, the later values break ties. */
export type ZIndex = number | readonly [number, number?, number?, number?]

/** This carries a draw's z and alpha, which V8 would box as arguments; see `heap`. */
const staged = new Float32Array(2)

const addDraw = (sprite: Sprite, quad: QuadLike, zs: Exclude<ZIndex, number> | undefined): void => {
    const { host, memory } = scopeOf(sprite, 'skin').machine
    const at = host.draws.add(sprite.id)
    const cells = memory.drawCells
    writeCorners(quad, cells, at + DrawCell.corners)
    for (let i = 0; i < 4; i++) cells[at + DrawCell.z + i] = zs?.[i] ?? 0
    if (!zs) cells[at + DrawCell.z] = staged[0]!
    cells[at + DrawCell.alpha] = staged[1]!
}

const curveLastDraw = (
    sprite: Sprite,
    edge: number,
    segments: number,
    first: Vec2,
    second?: Vec2,
): void => {
    if (!(segments >= 1))
        throw new RangeError(
            `a curved draw of ${sprite.name} needs 1 segment or more, and was given ${segments}`,
        )
    const { draws } = scopeOf(sprite, 'skin').machine.host
    draws.curve(edge, segments, first.x, first.y, second?.x ?? 0, second?.y ?? 0)
}

export class Sprite extends Member {
    /** Whether the player's skin has the sprite. Drawing a missing sprite does nothing. */
    get isAvailable(): boolean {
        return scopeOf(this, 'skin').machine.host.sprites.has(this.id)
    }

    /** `a` is the alpha, from 0 to 1. The quad is copied, so it can be reused at once. */
    draw(quad: QuadLike, z: ZIndex = 0, a = 1): void {
        if (typeof z === 'number') staged[0] = z
        staged[1] = a
        addDraw(this, quad, typeof z === 'number' ? undefined : z)
    }

    /**
     * Draws the sprite in `segments` strips, with its left edge curved towards `control`. A control
     * point is relative to the quad, from (-1, -1) at its bottom left to (1, 1) at its top right.
     */
    drawCurvedL(quad: QuadLike, control: Vec2, segments: number, z: ZIndex = 0, a = 1): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.left, segments, control)
    }

    /** Curves the right edge; see `drawCurvedL`. */
    drawCurvedR(quad: QuadLike, control: Vec2, segments: number, z: ZIndex = 0, a = 1): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.right, segments, control)
    }

    /** Curves the bottom edge; see `drawCurvedL`. */
    drawCurvedB(quad: QuadLike, control: Vec2, segments: number, z: ZIndex = 0, a = 1): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.bottom, segments, control)
    }

    /** Curves the top edge; see `drawCurvedL`. */
    drawCurvedT(quad: QuadLike, control: Vec2, segments: number, z: ZIndex = 0, a = 1): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.top, segments, control)
    }

    /** Curves the left and right edges, each towards its own control point; see `drawCurvedL`. */
    drawCurvedLR(
        quad: QuadLike,
        left: Vec2,
        right: Vec2,
        segments: number,
        z: ZIndex = 0,
        a = 1,
    ): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.leftRight, segments, left, right)
    }

    /** Curves the bottom and top edges, each towards its own control point; see `drawCurvedL`. */
    drawCurvedBT(
        quad: QuadLike,
        bottom: Vec2,
        top: Vec2,
        segments: number,
        z: ZIndex = 0,
        a = 1,
    ): void {
        this.draw(quad, z, a)
        curveLastDraw(this, CurvedEdge.bottomTop, segments, bottom, top)
    }
}

/** Names a sprite that is not among the standard ones. */
export const sprite = (name: string): CustomName<'sprite'> => name as CustomName<'sprite'>

export type SpriteName = SkinSpriteName | CustomName<'sprite'>

export type Skin<K extends PropertyKey = never> = { readonly renderMode: RenderMode } & Readonly<
    Record<K, Sprite>
>

/** Declares the sprites that an engine draws, and optionally its `renderMode`. */
export const skin = <
    T extends { [K in keyof T]: K extends 'renderMode' ? RenderMode : SpriteName },
>(
    declared: T,
): Skin<Exclude<keyof T, 'renderMode'>> => {
    const { renderMode = RenderMode.Default, ...names } = declared as Record<string, string>
    const group: Record<string, unknown> = { renderMode }
    for (const [id, [key, name]] of Object.entries(names).entries())
        group[key] = new Sprite(id, nameOrKey(name, key), group)
    return Object.freeze(group) as Skin<Exclude<keyof T, 'renderMode'>>
}
