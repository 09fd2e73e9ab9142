import { EffectClipName } from '@sonolus/core'
import type { Host } from '../../runtime/effects/host.ts'
import { allButPreview, runningIn } from '../scope.ts'
import { type CustomName, declareGroup, Member, nameOrKey, scopeOf } from './group.ts'

export const StandardEffect = EffectClipName

/** A looping sound. It can be kept in a field, where an id of 0 means none. */
export class LoopHandle {
    static readonly shape = { id: Number }

    id: number

    constructor(id: number) {
        this.id = id
    }

    /** Stops the sound at a level time, or at once if no time is given. */
    stop(time?: number): void {
        const { host } = runningIn('a sound', allButPreview).machine
        // A stop with no time works in watch mode too, although a compiled engine's does not.
        if (time === undefined) host.sounds.stop(this.id)
        else host.stopLooped(this.id, time)
    }
}

const hostOf = (effect: Effect): Host => {
    runningIn('a sound', allButPreview)
    return scopeOf(effect, 'effects').machine.host
}

/** A sound. Because watch mode can seek, it plays only the sounds scheduled in `preprocess`. */
export class Effect extends Member {
    get isAvailable(): boolean {
        return hostOf(this).clips.has(this.id)
    }

    /** Plays the sound, unless another play of it lies within `distance` seconds. */
    play(distance = 0.02): void {
        hostOf(this).play(this.id, distance)
    }

    /** Plays the sound at a level time, which should be at least half a second away. */
    schedule(time: number, distance = 0.02): void {
        hostOf(this).play(this.id, distance, time)
    }

    loop(): LoopHandle {
        return new LoopHandle(hostOf(this).playLooped(this.id))
    }

    scheduleLoop(time: number): LoopHandle {
        return new LoopHandle(hostOf(this).playLooped(this.id, time))
    }
}

/** Names a sound that is not among the standard ones. */
export const effect = (name: string): CustomName<'effect'> => name as CustomName<'effect'>

/** Declares the sounds that an engine plays. */
export const effects = <K extends string>(
    names: Record<K, EffectClipName | CustomName<'effect'>>,
): Readonly<Record<K, Effect>> =>
    declareGroup(names, (id, name, group, key) => new Effect(id, nameOrKey(name, key), group))
