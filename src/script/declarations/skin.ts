import { SkinSpriteName } from '@sonolus/core'
import { DrawCell } from '../../runtime/frame.ts'
import { running, type Scope } from '../scope.ts'
import { type QuadLike, writeCorners } from './corners.ts'
import { type Custom, Member, undeclared } from './group.ts'

export const StandardSprite = SkinSpriteName

/** `Default` follows the player's setting. */
export const RenderMode = {
    Default: 'default',
    Standard: 'standard',
    Lightweight: 'lightweight',
} as const
export type RenderMode = (typeof RenderMode)[keyof typeof RenderMode]

/** Higher is on top. Further values break ties. */
export type Z = number | readonly [number, number?, number?, number?]

const scopeOf = (sprite: Sprite): Scope => {
    const scope = running(sprite.name)
    if (scope.engine.skin !== sprite.group) throw undeclared(sprite.name, 'skin')
    return scope
}

/** A draw's z and alpha, which would be boxed if they were passed; see `heap`. */
const staged = new Float32Array(2)

const addDraw = (sprite: Sprite, quad: QuadLike, zs: Exclude<Z, number> | undefined): void => {
    const { host, memory } = scopeOf(sprite).machine
    const at = host.draws.add(sprite.id)
    const cells = memory.drawCells
    writeCorners(quad, cells, at + DrawCell.corners)
    for (let i = 0; i < 4; i++) cells[at + DrawCell.z + i] = zs?.[i] ?? 0
    if (!zs) cells[at + DrawCell.z] = staged[0]!
    cells[at + DrawCell.alpha] = staged[1]!
}

export class Sprite extends Member {
    /** Whether the player's skin has it. Drawing one that it lacks does nothing. */
    get isAvailable(): boolean {
        return scopeOf(this).machine.host.sprites.has(this.id)
    }

    /** `a` is the alpha, from 0 to 1. The quad is copied, so it can be reused at once. */
    draw(quad: QuadLike, z: Z = 0, a = 1): void {
        if (typeof z === 'number') staged[0] = z
        staged[1] = a
        addDraw(this, quad, typeof z === 'number' ? undefined : z)
    }
}

/** The name of a sprite that is not among the standard ones. */
export const sprite = (name: string): Custom<'sprite'> => name as Custom<'sprite'>

type SpriteName = SkinSpriteName | Custom<'sprite'>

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
        group[key] = new Sprite(id, name, group)
    return Object.freeze(group) as Skin<Exclude<keyof T, 'renderMode'>>
}
