// This is `judgeline/script`. Every name here is public, and must keep working.

export type {
    Asset,
    Named,
    ParticleImages,
    Project,
    ProjectLevel,
    ProjectWithImages,
    SkinImages,
    SpriteImage,
} from '../content/project/types.ts'
export type { EngineOptions, ModeArchetypes, TutorialMode } from './engine-options.ts'
export { defineEngine, type ScriptEngine } from './engine.ts'
export { defineProject } from './project.ts'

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

export { type AnyArchetypeClass, getArchetypeByName } from './entities/archetype-by-name.ts'
export { EntityRef, type LevelEntity } from './entities/archetype.ts'
export {
    entityData,
    entityMemory,
    exported,
    imported,
    sharedMemory,
    StandardArchetypeName,
    StandardImport,
} from './entities/fields.ts'
export { bpmChange, fromEntities, timeScaleChange } from './entities/level-data.ts'
export { entityCount, type EntityInfo, entityInfoAt } from './entities/lookup.ts'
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

// The signatures above use these types too, so an author must be able to name them.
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
export type { Engine, Metric } from '../content/engine.ts'
export type { Backend } from '../runtime/machine.ts'
export type { Ease, EaseName } from '../runtime/easing.ts'
export type { HudElement } from '../runtime/modes/hud.ts'
export type { BucketOptions, BucketSprite } from './declarations/buckets.ts'
export type { QuadLike } from './declarations/corners.ts'
export type { CompositeShape } from './declarations/globals.ts'
export type { CustomName } from './declarations/group.ts'
export type { KeyLayoutOptions } from './declarations/keys.ts'
export type { DeclaredOption, OptionBase } from './declarations/options.ts'
export type { Skin, SpriteName, ZIndex } from './declarations/skin.ts'
export type { DeclaredStream, StreamOf } from './declarations/streams.ts'
export type { UiAnimation, UiTween } from './declarations/ui.ts'
export type { Archetype, ArchetypeClass, EntityOf } from './entities/archetype.ts'
export type {
    ExportOptions,
    Imported,
    ImportedValues,
    ImportOptions,
    InMemory,
    MemoryValues,
} from './entities/fields.ts'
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
export type { EntityMode } from './scope.ts'
