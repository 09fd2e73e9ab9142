"""The sprites, sounds, particles and buckets that the modes share."""

from sonolus.script.bucket import Bucket, bucket, bucket_sprite, buckets
from sonolus.script.effect import StandardEffect, effects
from sonolus.script.particle import StandardParticle, particles
from sonolus.script.sprite import StandardSprite, skin


@skin
class Skin:
    line: StandardSprite.JUDGMENT_LINE
    note: StandardSprite.NOTE_HEAD_CYAN
    flash: StandardSprite.NOTE_HEAD_YELLOW
    finger: StandardSprite.NOTE_TICK_RED


@effects
class Effects:
    perfect: StandardEffect.PERFECT
    great: StandardEffect.GREAT
    good: StandardEffect.GOOD


@particles
class Particles:
    hit: StandardParticle.NOTE_CIRCULAR_TAP_CYAN


@buckets
class Buckets:
    note: Bucket = bucket(
        sprites=[bucket_sprite(sprite=Skin.note, fallback_sprite=Skin.flash, x=0, y=0, w=2, h=2)],
        unit="#MILLISECOND_UNIT",
    )
