// `judgeline/script`. Every name here is a promise to engine authors.

export { defineEngine, type ScriptEngine, type TutorialMode } from './engine.ts'
export {
    type Asset,
    defineProject,
    type Named,
    type ParticleImages,
    type Project,
    type ProjectLevel,
    type ProjectWithImages,
    type SkinImages,
    type SpriteImage,
} from './project.ts'

export { easings } from '../runtime/easing.ts'
export { Judgment, JudgmentWindow } from './judgment.ts'
export {
    clamp,
    interp,
    interpClamped,
    lerp,
    lerpClamped,
    remap,
    remapClamped,
    unlerp,
    unlerpClamped,
} from './math/interpolate.ts'
export { Interval } from './math/interval.ts'
export { Quad, Rect } from './math/quad.ts'
export { Vec2 } from './math/vec2.ts'

export { EntityRef } from './entities/entity-ref.ts'
export {
    entityData,
    entityMemory,
    exported,
    imported,
    sharedMemory,
    StandardArchetypeName,
    StandardImport,
} from './entities/fields.ts'
export {
    bpmChange,
    fromEntities,
    type LevelEntity,
    timeScaleChange,
} from './entities/level-entity.ts'
export { entityCount, entityInfoAt, getArchetypeByName } from './entities/lookup.ts'
export {
    type CallbackOrder,
    PlayArchetype,
    PreviewArchetype,
    WatchArchetype,
} from './entities/modes.ts'
export { type ArchetypeLife, Haptic } from './entities/records.ts'
export { arrayOf } from './memory/shape.ts'

export { Text as StandardText } from '@sonolus/core'
export { type Bucket, bucket, buckets, bucketSprite } from './declarations/buckets.ts'
export { type Effect, effect, effects, LoopHandle, StandardEffect } from './declarations/effects.ts'
export { levelData, levelMemory } from './declarations/globals.ts'
export {
    clearInstruction,
    type Instruction,
    instruction,
    type InstructionIcon,
    instructionIcon,
    instructionIcons,
    instructions,
    StandardInstruction,
    StandardInstructionIcon,
} from './declarations/instructions.ts'
export { options, selectOption, sliderOption, toggleOption } from './declarations/options.ts'
export {
    type Particle,
    particle,
    ParticleHandle,
    particles,
    StandardParticle,
} from './declarations/particles.ts'
export { RenderMode, skin, type Sprite, sprite, StandardSprite } from './declarations/skin.ts'
export {
    type Stream,
    stream,
    type StreamGroup,
    streamGroup,
    streams,
} from './declarations/streams.ts'
export type { UiConfig } from './declarations/ui.ts'

export {
    aspectRatio,
    audioOffset,
    debugLog,
    debugPause,
    inputOffset,
    isDebug,
    isReplay,
    random,
    safeArea,
    screen,
    setAudioOffset,
    setInputOffset,
} from './game/environment.ts'
export { placeDefaultHud } from './game/default-hud.ts'
export { HorizontalAlign, hud, hudVisibility } from './game/hud.ts'
export {
    addLifeScheduled,
    background,
    levelLife,
    levelScore,
    particleTransform,
    skinTransform,
} from './game/level.ts'
export { canvas, PrintColor, PrintFormat, printNumber, ScrollDirection } from './game/preview.ts'
export {
    beatToBpm,
    beatToStartingBeat,
    beatToStartingTime,
    beatToTime,
    deltaTime,
    isSkip,
    navigationDirection,
    scaledTime,
    time,
    timeToScaledTime,
    timeToStartingScaledTime,
    timeToStartingTime,
    timeToTimeScale,
} from './game/time.ts'
export { type Touch, touches } from './game/touches.ts'

// The other types that the signatures above use, so that an author can name whatever they hold.
export type {
    BackgroundConfiguration,
    BackgroundData,
    EffectClipName,
    InstructionIconName,
    LevelData,
    ParticleData,
    ParticleDataEffect,
    ParticleEffectName,
    SkinData,
    SkinDataTransform,
} from '@sonolus/core'
export type { Engine, Metric } from '../content/level.ts'
export type { Backend } from '../runtime/backend.ts'
export type { Ease, EaseName } from '../runtime/easing.ts'
export type { HudElement } from '../runtime/session.ts'
export type { BucketOptions, BucketSprite } from './declarations/buckets.ts'
export type { QuadLike } from './declarations/corners.ts'
export type { CompositeShape } from './declarations/globals.ts'
export type { CustomName } from './declarations/group.ts'
export type { KeyLayoutOptions } from './declarations/keys.ts'
export type { DeclaredOption, OptionBase } from './declarations/options.ts'
export type { Skin, SpriteName, ZIndex } from './declarations/skin.ts'
export type { DeclaredStream, StreamOf } from './declarations/streams.ts'
export type { UiAnimation, UiTween } from './declarations/ui.ts'
export type { EngineOptions, ModeArchetypes } from './engine.ts'
export type { Archetype } from './entities/archetype.ts'
export type { ArchetypeClass, EntityMode } from './entities/definition.ts'
export type {
    ExportOptions,
    Imported,
    ImportedValues,
    ImportOptions,
    InMemory,
    MemoryValues,
} from './entities/fields.ts'
export type { EntityOf } from './entities/level-entity.ts'
export type { AnyArchetypeClass, EntityInfo } from './entities/lookup.ts'
export type { PlayResult, WatchResult } from './entities/records.ts'
export type { Placement } from './game/hud.ts'
export type { LevelSettings } from './game/level.ts'
export type { Canvas, PrintOptions } from './game/preview.ts'
export type {
    ArrayShape,
    FixedArray,
    RecordClass,
    Scalar,
    Shape,
    Struct,
    ValueOf,
} from './memory/shape.ts'
