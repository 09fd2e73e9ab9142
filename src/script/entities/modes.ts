import { Archetype, ownerOf } from './archetype.ts'
import { isInState } from './lookup.ts'
import {
    type ArchetypeLife,
    entityLifeOf,
    entityScoreOf,
    despawnFlagOf,
    lifeOf,
} from './records.ts'
import { type PlayResult, playResultOf, type WatchResult, watchResultOf } from './records.ts'

const shared = [
    'preprocess',
    'initialize',
    'updateSequential',
    'updateParallel',
    'terminate',
] as const

export const callbackNames = {
    play: [...shared, 'spawnOrder', 'shouldSpawn', 'touch'],
    watch: [...shared, 'spawnTime', 'despawnTime'],
    preview: ['preprocess', 'render'],
} as const

/** Callbacks run from the lowest order to the highest. The default is 0, and orders are inherited. */
export type CallbackOrder<M extends keyof typeof callbackNames> = Partial<
    Record<(typeof callbackNames)[M][number], number>
>

abstract class TimedArchetype extends Archetype {
    /** What a judgment adds to life, for every entity of this archetype. */
    get life(): ArchetypeLife {
        if (this.id < 0)
            throw new Error(`"${this.name}" is no archetype of this mode, so has no life`)
        return lifeOf(this.id)
    }

    /** What this entity's judgment adds to life, on top of its archetype's `life`. */
    get entityLife(): ArchetypeLife {
        return entityLifeOf(ownerOf(this))
    }

    /** This is added to the archetype's score weight. It starts at 0; set it in `preprocess`. */
    get entityScore(): { multiplier: number } {
        return entityScoreOf(ownerOf(this))
    }

    get isActive(): boolean {
        return isInState(ownerOf(this), 'active')
    }

    /** Runs when the entity spawns. */
    initialize(): void {}

    /** Runs first in each frame, and may write shared memory and level memory. */
    updateSequential(): void {}

    /** Runs last in each frame. Most logic and drawing belongs here. */
    updateParallel(): void {}

    /** Runs when the entity despawns. */
    terminate(): void {}
}

export abstract class PlayArchetype extends TimedArchetype {
    static override readonly name: string = 'PlayArchetype'
    static readonly mode = 'play'
    static readonly callbackOrder: CallbackOrder<'play'> = {}

    /** Set it to despawn the entity at the end of this frame. */
    get despawn(): boolean {
        return despawnFlagOf(ownerOf(this)).despawn
    }

    set despawn(value: boolean) {
        despawnFlagOf(ownerOf(this)).despawn = value
    }

    get result(): PlayResult {
        return playResultOf(ownerOf(this))
    }

    get isWaiting(): boolean {
        return isInState(ownerOf(this), 'waiting')
    }

    get isDespawned(): boolean {
        return isInState(ownerOf(this), 'despawned')
    }

    /** Returns the place in the spawn queue, lowest first. It runs once, after `preprocess`. */
    spawnOrder(): number {
        return 0
    }

    /** Runs in each frame in which the entity is at the front of the spawn queue. */
    shouldSpawn(): boolean {
        return true
    }

    /** Runs after `updateSequential` if there is a touch, and may write the same memory. */
    touch(): void {}
}

export abstract class WatchArchetype extends TimedArchetype {
    static override readonly name: string = 'WatchArchetype'
    static readonly mode = 'watch'
    static readonly callbackOrder: CallbackOrder<'watch'> = {}

    get result(): WatchResult {
        return watchResultOf(ownerOf(this))
    }

    /** The entity is active while `spawnTime() <= updateSpawn() < despawnTime()`. */
    spawnTime(): number {
        return 0
    }

    despawnTime(): number {
        return 0
    }
}

export abstract class PreviewArchetype extends Archetype {
    static override readonly name: string = 'PreviewArchetype'
    static readonly mode = 'preview'
    static readonly callbackOrder: CallbackOrder<'preview'> = {}

    /** Runs once, after `preprocess`. */
    render(): void {}
}

export const baseClasses = { play: PlayArchetype, watch: WatchArchetype, preview: PreviewArchetype }
