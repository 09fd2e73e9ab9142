import { type Bucket, type Effect, Judgment, type Particle, type Sprite } from 'judgeline/script'
import { Buckets, Effects, Particles, Skin } from './resources.ts'

/** A note's kind is its archetype's `key`. */
export const Kind = { Tap: 0, Flick: 1, HoldHead: 2, HoldTail: 3 } as const

type Style = {
    sprite: Sprite
    particle: Particle
    bucket: Bucket
    sounds: Partial<Record<Judgment, Effect>>
}

const clicks = {
    [Judgment.Perfect]: Effects.perfect,
    [Judgment.Great]: Effects.great,
    [Judgment.Good]: Effects.good,
}

const swishes = {
    [Judgment.Perfect]: Effects.flickPerfect,
    [Judgment.Great]: Effects.flickGreat,
    [Judgment.Good]: Effects.flickGood,
}

const styles: Style[] = [
    { sprite: Skin.tap, particle: Particles.tap, bucket: Buckets.tap, sounds: clicks },
    { sprite: Skin.flick, particle: Particles.flick, bucket: Buckets.flick, sounds: swishes },
    { sprite: Skin.holdHead, particle: Particles.hold, bucket: Buckets.holdHead, sounds: clicks },
    { sprite: Skin.holdTail, particle: Particles.hold, bucket: Buckets.holdTail, sounds: clicks },
]

export const styleOf = (kind: number): Style => styles[kind]!
