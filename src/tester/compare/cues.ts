import { transformCorners } from '../../runtime/effects/read-draws.ts'
import type { Cue } from '../../runtime/effects/host.ts'
import type { Site } from '../../runtime/fault.ts'
import { ParticleCell, particleStride, type Frame } from '../../runtime/frame.ts'
import type { Session } from '../../runtime/session.ts'
import { canBeSeen, type Shape } from './shapes.ts'

/** A sound or a particle effect, by its name, with the callback that asked for it. */
export type Started = Omit<Site, 'time'> & { name: string; time: number; isLooped: boolean }

/** A plain sound has no `until`. That of a loop which was never stopped is infinite. */
export type Sound = Started & { until?: number; isScheduled: boolean }

/** `corners` are those of its first frame. */
export type Effect = Started & Shape & { duration: number }

/** The corners on screen of the live effect whose cells start at `at`. */
export const effectCorners = ({ particleTransform, particles }: Frame, at: number): number[] =>
    transformCorners(particleTransform, particles.cells, at + ParticleCell.corners)

/** Follows the sounds and the particle effects of a session. */
export class CueLog {
    /** In the order that they were asked for, even if a minimum distance silenced them. */
    readonly sounds: Sound[] = []
    readonly effects: Effect[] = []
    readonly #session: Session
    readonly #loopedSounds = new Map<number, Sound>()
    readonly #loopedEffects = new Map<number, Effect>()

    constructor(session: Session) {
        this.#session = session
    }

    /** Takes in the latest frame, or before the first what preparation asked for. */
    read(): void {
        const { frame, machine } = this.#session
        for (const cue of machine.host.cues)
            if (cue.type === 'sound' || cue.type === 'loopedSound') this.#addSound(cue)
            else this.#addEffect(cue)
        for (const command of frame.sounds) {
            const sound = command.type === 'stop' && this.#loopedSounds.get(command.loop)
            if (sound) sound.until = Math.min(sound.until!, command.time ?? frame.time)
        }
    }

    /** The looped effects that can be seen in the latest frame, where they now are. */
    loopedEffects(): Effect[] {
        const { count, cells } = this.#session.frame.particles
        const alive: Effect[] = []
        for (let at = 0; at < count * particleStride; at += particleStride) {
            const effect = this.#loopedEffects.get(cells[at + ParticleCell.instance]!)
            const corners = effect && effectCorners(this.#session.frame, at)
            if (corners && canBeSeen(this.#session, corners)) alive.push({ ...effect, corners })
        }
        return alive
    }

    #addSound({ type, id, instance, time, site }: Cue): void {
        const name = this.#session.machine.host.clips.nameOf(id)!
        const sound: Sound = {
            ...site,
            name,
            time,
            isLooped: type === 'loopedSound',
            isScheduled: time !== site.time,
        }
        this.sounds.push(sound)
        if (!sound.isLooped) return
        sound.until = Infinity
        this.#loopedSounds.set(instance, sound)
    }

    #addEffect({ type, id, instance, time, site }: Cue): void {
        const { effects, particles } = this.#session.machine.host
        const at = particles.find(instance)
        if (at < 0) return
        const effect: Effect = {
            ...site,
            name: effects.nameOf(id)!,
            time,
            isLooped: type === 'loopedEffect',
            corners: effectCorners(this.#session.frame, at),
            alpha: 1,
            duration: particles.cells[at + ParticleCell.duration]!,
        }
        this.effects.push(effect)
        if (effect.isLooped) this.#loopedEffects.set(instance, effect)
    }
}
