// When the runtime gains a function or a block, this fails until the API has a way to it.
import { expect, test } from 'vitest'
import { blockSpecs } from '../runtime/memory/blocks.ts'
import { effectSpecs } from '../vm/effects.ts'
import { Bucket } from './declarations/buckets.ts'
import { Effect } from './declarations/effects.ts'
import { Instruction, InstructionIcon } from './declarations/instructions.ts'
import { Particle } from './declarations/particles.ts'
import { Sprite } from './declarations/skin.ts'
import { Stream } from './declarations/streams.ts'
import * as api from './index.ts'

const classes = { ...api, Bucket, Effect, Instruction, InstructionIcon, Particle, Sprite, Stream }

/** A name is an export, or a member of a class or of its instances. */
const exists = (name) => {
    const [owner, member] = name.split('.')
    return member ? member in classes[owner] || member in classes[owner].prototype : owner in api
}

const lowered = (name) => name[0].toLowerCase() + name.slice(1)

/** The functions with an effect. The others compute or branch, as JavaScript itself does. */
const functions = {
    ...Object.fromEntries(
        ['', 'CurvedL', 'CurvedR', 'CurvedB', 'CurvedT', 'CurvedLR', 'CurvedBT'].map((kind) => [
            `Draw${kind}`,
            `Sprite.draw${kind}`,
        ]),
    ),
    Paint: 'InstructionIcon.paint',
    Print: 'printNumber',
    HasSkinSprite: 'Sprite.isAvailable',
    HasEffectClip: 'Effect.isAvailable',
    HasParticleEffect: 'Particle.isAvailable',
    Play: 'Effect.play',
    PlayScheduled: 'Effect.schedule',
    PlayLooped: 'Effect.loop',
    PlayLoopedScheduled: 'Effect.scheduleLoop',
    StopLooped: 'LoopHandle.stop',
    StopLoopedScheduled: 'LoopHandle.stop',
    SpawnParticleEffect: 'Particle.spawn',
    MoveParticleEffect: 'ParticleHandle.move',
    DestroyParticleEffect: 'ParticleHandle.destroy',
    BeatToBPM: 'beatToBpm',
    StreamSet: 'Stream.set',
    StreamHas: 'Stream.has',
    StreamGetValue: 'Stream.get',
    StreamGetNextKey: 'Stream.nextKey',
    StreamGetPreviousKey: 'Stream.previousKey',
    RandomInteger: 'random',
    Spawn: 'PlayArchetype.spawn',
    ExportValue: 'exported',
}

const blocks = {
    environment: 'isDebug',
    update: 'time',
    ui: 'hud',
    uiConfiguration: 'hudVisibility',
    instruction: 'Instruction.show',
    buckets: 'Bucket.window',
    entitySharedMemory: 'sharedMemory',
    entityInfo: 'entityInfoAt',
    entityDespawn: 'PlayArchetype.despawn',
    entityInput: 'PlayArchetype.result',
    entityScore: 'PlayArchetype.entityScore',
    entityLife: 'PlayArchetype.entityLife',
    archetypeLife: 'PlayArchetype.life',
    archetypeScore: 'PlayArchetype.score',
}

test('every function with an effect has a counterpart, but for Copy, which is an assignment', () =>
    expect(
        Object.keys(effectSpecs).filter((name) => !exists(functions[name] ?? lowered(name))),
    ).toEqual(['Copy']))

test("every block has a counterpart, but for those that hold a compiler's constants and locals", () =>
    expect(Object.keys(blockSpecs).filter((name) => !exists(blocks[name] ?? name))).toEqual([
        'rom',
        'temporary',
    ]))
