import {
    bucket,
    buckets,
    bucketSprite,
    effects,
    options,
    particles,
    RenderMode,
    selectOption,
    skin,
    sliderOption,
    sprite,
    StandardEffect,
    StandardParticle,
    StandardSprite,
    StandardText,
    streamGroup,
    streams,
    toggleOption,
} from 'judgeline/script'

export const laneCount = 4

// Standard names let the engine work with any skin, sounds and particles.

export const Skin = skin({
    // Lightweight mode maps textures in perspective, which is what the lanes are drawn in.
    renderMode: RenderMode.Lightweight,
    tap: StandardSprite.NoteHeadCyan,
    flick: StandardSprite.NoteHeadRed,
    flickArrow: StandardSprite.DirectionalMarkerRed,
    holdHead: StandardSprite.NoteHeadGreen,
    holdBody: StandardSprite.NoteConnectionGreenSeamless,
    holdTail: StandardSprite.NoteTailGreen,
    chordLine: StandardSprite.SimultaneousConnectionNeutralSeamless,
    lane: StandardSprite.Lane,
    leftRail: StandardSprite.StageLeftBorder,
    rightRail: StandardSprite.StageRightBorder,
    judgmentLine: StandardSprite.JudgmentLine,
    slot: StandardSprite.NoteSlot,
    panel: StandardSprite.StageCover,
    barLine: StandardSprite.GridNeutral,
    bpmLine: StandardSprite.GridPurple,
    timeScaleLine: StandardSprite.GridYellow,
    beam: sprite('Starlane Beam'),
})

export const Effects = effects({
    perfect: StandardEffect.Perfect,
    great: StandardEffect.Great,
    good: StandardEffect.Good,
    flickPerfect: StandardEffect.PerfectAlternative,
    flickGreat: StandardEffect.GreatAlternative,
    flickGood: StandardEffect.GoodAlternative,
    hold: StandardEffect.Hold,
    emptyLane: StandardEffect.Stage,
})

export const Particles = particles({
    tap: StandardParticle.NoteCircularTapCyan,
    flick: StandardParticle.NoteCircularAlternativeRed,
    hold: StandardParticle.NoteCircularTapGreen,
    holding: StandardParticle.NoteCircularHoldGreen,
})

const unit = StandardText.MillisecondUnit
const upright = { y: 0, w: 2, h: 0.6, rotation: -90 }

export const Buckets = buckets({
    tap: bucket({ unit, sprites: [bucketSprite({ sprite: Skin.tap, x: 0, ...upright })] }),
    holdHead: bucket({
        unit,
        sprites: [
            bucketSprite({ sprite: Skin.holdBody, x: 0, ...upright, h: 2.4 }),
            bucketSprite({ sprite: Skin.holdHead, x: -1.2, ...upright }),
        ],
    }),
    holdTail: bucket({
        unit,
        sprites: [
            bucketSprite({ sprite: Skin.holdBody, x: 0, ...upright, h: 2.4 }),
            bucketSprite({ sprite: Skin.holdTail, x: 1.2, ...upright }),
        ],
    }),
    flick: bucket({
        unit,
        sprites: [
            bucketSprite({ sprite: Skin.flick, x: -0.6, ...upright }),
            bucketSprite({ sprite: Skin.flickArrow, x: 0.6, ...upright, h: 2 }),
        ],
    }),
})

const scope = 'Starlane'

export const Options = options({
    noteSpeed: sliderOption({
        name: StandardText.NoteSpeed,
        scope,
        default: 5,
        min: 1,
        max: 12,
        step: 0.5,
    }),
    // The runtime itself applies an option of this name, to the music and to every BPM.
    speed: sliderOption({
        name: StandardText.Speed,
        standard: true,
        default: 1,
        min: 0.5,
        max: 2,
        step: 0.05,
        unit: StandardText.PercentageUnit,
    }),
    timing: selectOption({
        name: StandardText.Judgment,
        description: 'Perfect is within 50 ms. Lenient widens every window by half.',
        standard: true,
        default: StandardText.Normal,
        values: ['Lenient', StandardText.Normal, 'Strict'],
    }),
    mirror: toggleOption({ name: StandardText.Mirror, default: false }),
    hasSounds: toggleOption({ name: StandardText.Effect, scope, default: true }),
    hasParticles: toggleOption({ name: StandardText.NoteEffect, scope, default: true }),
    hasChordLines: toggleOption({ name: StandardText.Simline, scope, default: true }),
})

export const Streams = streams({
    /** For each lane, whether a finger is on it from each key's time onwards. */
    isPressed: streamGroup(Boolean, laneCount),
})
