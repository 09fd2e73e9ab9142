import { ParticleEffectName } from '@sonolus/core'
import type { Host } from '../../runtime/effects/host.ts'
import { allButPreview, runningIn } from '../scope.ts'
import { type QuadLike, writeCorners } from './corners.ts'
import { type CustomName, declareGroup, Member, nameOrKey, scopeOf } from './group.ts'

export const StandardParticle = ParticleEffectName

const corners = new Float32Array(8)

const host = (): Host => runningIn('a particle effect', allButPreview).machine.host

/** A spawned particle effect. It can be kept in a field, where an id of 0 means none. */
export class ParticleHandle {
    static readonly shape = { id: Number }

    id: number

    constructor(id: number) {
        this.id = id
    }

    move(quad: QuadLike): void {
        writeCorners(quad, corners, 0)
        host().particles.move(this.id, corners, 0)
    }

    destroy(): void {
        host().particles.destroy(this.id)
    }
}

export class Particle extends Member {
    get isAvailable(): boolean {
        scopeOf(this, 'particles')
        return host().effects.has(this.id)
    }

    /** `duration` is in seconds. A looped effect repeats until it is destroyed. */
    spawn(quad: QuadLike, duration: number, loop = false): ParticleHandle {
        scopeOf(this, 'particles')
        writeCorners(quad, corners, 0)
        return new ParticleHandle(host().spawnParticleEffect(this.id, corners, 0, duration, loop))
    }
}

/** Names a particle effect that is not among the standard ones. */
export const particle = (name: string): CustomName<'particle'> => name as CustomName<'particle'>

/** Declares the particle effects that an engine spawns. */
export const particles = <K extends string>(
    names: Record<K, ParticleEffectName | CustomName<'particle'>>,
): Readonly<Record<K, Particle>> =>
    declareGroup(names, (id, name, group, key) => new Particle(id, nameOrKey(name, key), group))
